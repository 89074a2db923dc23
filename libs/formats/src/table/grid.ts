import type { Fault } from '#domain';

export interface Cell {
  /** Tidied, and empty where there is nothing. A workbook's date is an ISO time with no zone. */
  text: string;
  /** A workbook's own number: its point is a decimal point, whatever the user's locale. */
  isNumber?: boolean;
}

/** A sheet of a workbook, or a text cut at one delimiter. Empty rows keep their place. */
export interface Grid {
  rows: Cell[][];
  sheet?: string;
  delimiter?: string;
  /** Whether a workbook hides or filters out a row, or its whole sheet. */
  isHidden?: (rowIndex: number) => boolean;
  /** What came with it, such as an email's text. It is heeded as a title is. */
  notes?: readonly string[];
  /** Why the rows stop before the text does. */
  damage?: Fault;
  /** The text has no final line end, as when a download stops early. */
  endsMidLine?: boolean;
}

/** What a formula reads as, where the program that saved it gave it no value. */
export const UNCALCULATED = '#UNCALCULATED FORMULA';

/** What a cell reads as, where a line is drawn through it. */
export const STRUCK_OUT = '#STRUCK OUT';

export const EMPTY_CELL: Cell = { text: '' };

const INVISIBLE = /[\u00AD\u200B-\u200F\u202A-\u202E\u2060\uFEFF]/g;
const DASHES = /[\u2010-\u2015\u2212]/g;
/** Only these are normalised: a footnote's `120²` must not become 1202. */
const FULL_WIDTH = /[\uFF01-\uFF5E\uFFE1]/g;

/** Nearly every cell: a word or two of ASCII, with no quotation mark. */
const TIDY = /^[!#-&(-~]+(?: [!#-&(-~]+){0,3}$/;

/** Removes what a reader of the screen cannot see, and what spreadsheets add to protect text. */
export function textCell(raw: string): Cell {
  if (raw === '') return EMPTY_CELL;
  if (TIDY.test(raw)) return { text: raw };
  const text = raw
    .replace(INVISIBLE, '')
    .replace(DASHES, '-')
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    // Excel opens UTF-8 without a byte-order mark as Windows-1252, and then saves what it showed.
    .replace(/^ï»¿|Â(?=[£\u00A0])/g, '')
    // Excel's "CSV (MS-DOS)" writes £ as the byte that is œ in Windows-1252.
    .replace(/œ(?= ?\/ ?MWh|\))|(?<=^-?)œ(?=-?\d)/gi, '£')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^=?"(.*)"$/, '$1')
    .replace(/^'/, '');
  return { text: text.trim() };
}

/** Counts from 1, as a spreadsheet does. */
export function rowPath({ sheet }: Pick<Grid, 'sheet'>, rowIndex: number): string {
  return `${sheet === undefined ? '' : `sheet "${sheet}", `}row ${rowIndex + 1}`;
}

export function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}
