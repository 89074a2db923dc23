import { Decimal } from '#domain';
import { assertWithin } from '../../limits';
import { EMPTY_CELL, textCell, type Cell, type Grid } from '../grid';
import { fileFault, UnreadableFile } from '../unreadable-file';
import { assertSheetsFit } from './sheet-extent';
import { preparedWorkbook } from './workbook-archive';

/** Excel shows 15 digits and stores 17: what was typed as 80.1 is stored as 80.099999999999994. */
const EXCEL_DIGITS = 15;
/** Excel allows 31 characters. Every fault repeats the name. */
const MAX_SHEET_NAME = 100;

export async function gridsOfWorkbook(bytes: Buffer): Promise<Grid[]> {
  const { default: readWorkbook } = await import('read-excel-file/node');
  try {
    const { content, hiddenRows } = preparedWorkbook(bytes);
    const sheets = await readWorkbook(content, { parseNumber: numberCell });
    assertFit(sheets.map(({ data }) => data));
    return sheets.map(({ sheet, data }, index) => ({
      sheet: sheet.slice(0, MAX_SHEET_NAME),
      rows: data.map((row) => row.map(cellOf)),
      isHidden: hiddenRows[index],
    }));
  } catch (error) {
    if (error instanceof UnreadableFile) throw error;
    const message = 'is a damaged or incomplete workbook: save it again as XLSX or CSV';
    throw new UnreadableFile([fileFault('damaged-file', message)]);
  }
}

/** Several sheets may show one part, and many cells one text, which no part's size tells. */
function assertFit(sheets: readonly (readonly unknown[][])[]): void {
  assertWithin('sheets', sheets.length);
  assertSheetsFit(
    sheets.map((rows) => ({ rows: rows.length, columns: rows[0]?.length ?? 0, formattedRows: 0 })),
  );
  let characters = 0;
  for (const row of sheets.flat()) {
    for (const value of row) {
      if (typeof value !== 'string') continue;
      assertWithin('cellLength', value.length);
      characters += value.length;
    }
  }
  assertWithin('characters', characters);
}

function numberCell(stored: string): Cell {
  assertWithin('cellLength', stored.length);
  const [, sign = '', digits] =
    /^([€£$]?)([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d{1,3})?)$/i.exec(stored) ?? [];
  if (digits === undefined) return textCell(stored);
  const value = new Decimal(digits).toSignificantDigits(EXCEL_DIGITS);
  return { text: sign + value.toFixed(), isNumber: true };
}

function cellOf(value: Cell | string | boolean | DateConstructor | null): Cell {
  if (value === null) return EMPTY_CELL;
  if (value instanceof Date) return dateCell(value);
  return typeof value === 'object' ? value : textCell(String(value));
}

/** Excel keeps a wall-clock time as a fraction of a day, so 17:00 can arrive as 16:59:59.999. */
function dateCell(date: Date): Cell {
  const rounded = new Date(Math.round(date.getTime() / 1000) * 1000);
  if (Number.isNaN(rounded.getTime())) return { text: '########' };
  const text = rounded.toISOString().replace('.000Z', '');
  // A time with no date is kept as a time on the calendar's first day, in 1899 or 1904.
  return { text: /^(1899-12-30|1904-01-01)T/.test(text) ? text.slice(11) : text };
}
