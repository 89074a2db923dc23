import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from 'fflate';
import { STRUCK_OUT, UNCALCULATED } from '../grid';
import { fileFault, UnreadableFile } from '../unreadable-file';
import { hiddenRowsOf } from './hidden-rows';
import { attribute, tagsNamed } from './workbook-tags';

const MAX_UNPACKED_BYTES = 100_000_000;
const MAX_CELLS_IN_A_SHEET = 5_000_000;

const FILLED_CELL = /(<(?:\w+:)?c\s[^<>]*[^/<>]>)([^]*?<\/(?:\w+:)?c>)/g;

const FORMULA = /<(?:\w+:)?f[\s/>]/;
const VALUE = /<(?:\w+:)?(v|is)>(?!<\/)/;
const EMPTY_TEXT = /<(?:\w+:)?v\b/;

export interface PreparedWorkbook {
  content: Buffer;
  hiddenRows: ((index: number) => boolean)[];
}

/**
 * Checks a workbook's size, and rewrites what read-excel-file would misread or drop:
 * - an ISO date cell, which it reads in the machine's time zone, becomes text;
 * - an error such as `#REF!`, which it reads as empty, becomes text;
 * - a formula that was never calculated, which it reads as empty, becomes an error;
 * - so does a cell that is struck out, which it reads as any other;
 * - `date1904="true"`, which it reads as false, becomes `"1"`;
 * - a number shown in euros, pounds or dollars gets that sign before its digits.
 */
export function preparedWorkbook(bytes: Buffer): PreparedWorkbook {
  const parts = unpack(bytes);
  const workbook = parts['xl/workbook.xml'];
  if (!workbook) {
    const message =
      'is a ZIP archive or a document, not an XLSX workbook: unpack it, or save it as XLSX or CSV';
    throw new UnreadableFile([fileFault('unsupported-format', message)]);
  }
  parts['xl/workbook.xml'] = strToU8(strFromU8(workbook).replace('1904="true"', '1904="1"'));

  const styles = strFromU8(parts['xl/styles.xml'] ?? new Uint8Array());
  const [signs, struck] = [currencySignsByStyle(styles), struckByStyle(styles)];
  for (const [name, part] of Object.entries(parts)) {
    if (/^xl\/worksheets\/[^/]+\.xml$/.test(name)) {
      parts[name] = strToU8(preparedSheet(strFromU8(part), signs, struck));
    }
  }
  return {
    content: Buffer.from(zipSync(parts, { level: 0 })),
    hiddenRows: hiddenRowsOf((name) => strFromU8(parts[name] ?? new Uint8Array())),
  };
}

function unpack(bytes: Buffer): Unzipped {
  let unpackedBytes = 0;
  return unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      unpackedBytes += originalSize;
      if (unpackedBytes > MAX_UNPACKED_BYTES) throw tooLarge('unpacks to more than 100 MB');
      return true;
    },
  });
}

function preparedSheet(xml: string, signs: readonly string[], struck: readonly boolean[]): string {
  let [lastRow, lastColumn] = [0, 0];
  return xml.replace(FILLED_CELL, (_cell, tag: string, content: string) => {
    const [, letters = '', digits = ''] = /^([A-Z]+)(\d+)$/.exec(attribute(tag, 'r') ?? '') ?? [];
    lastRow = Math.max(lastRow, Number(digits));
    lastColumn = Math.max(lastColumn, columnNumber(letters));
    // The library fills the whole rectangle, so one stray far cell would use up the memory.
    if (lastRow * lastColumn > MAX_CELLS_IN_A_SHEET) {
      throw tooLarge(`has a sheet of more than 5 million cells, reaching ${letters}${digits}`);
    }
    const givesEmptyText = attribute(tag, 't') === 'str' && EMPTY_TEXT.test(content);
    if (FORMULA.test(content) && !VALUE.test(content) && !givesEmptyText) {
      return cellWith(tag, UNCALCULATED);
    }
    const style = Number(attribute(tag, 's') ?? 0);
    if (struck[style] && VALUE.test(content)) return cellWith(tag, STRUCK_OUT);
    const isNumber = (attribute(tag, 't') ?? 'n') === 'n';
    const sign = isNumber ? (signs[style] ?? '') : '';
    return (
      tag.replace(/\st=["'][de]["']/, ' t="str"') +
      content.replace(/<(?:\w+:)?v>(?!<)/, (opening) => opening + sign)
    );
  });
}

function cellWith(tag: string, text: string): string {
  const prefix = /^<(\w+:)?/.exec(tag)?.[1] ?? '';
  const opening = tag.replace(/\st=["']\w+["']/, '').replace(/>$/, ' t="str">');
  return `${opening}<${prefix}v>${text}</${prefix}v></${prefix}c>`;
}

function cellStylesIn(styles: string): string[] {
  const list = /<(?:\w+:)?cellXfs[^]*?cellXfs>/.exec(styles)?.[0] ?? '';
  return list.match(/<(?:\w+:)?xf\b[^<>]*>/g) ?? [];
}

function struckByStyle(styles: string): boolean[] {
  const list = /<(?:\w+:)?fonts\b[^]*?fonts>/.exec(styles)?.[0] ?? '';
  const fonts = list.split(/<(?:\w+:)?font\b/).slice(1);
  const struck = fonts.map((font) => /<(?:\w+:)?strike\b(?!\s+val=["'](?:0|false))/.test(font));
  return cellStylesIn(styles).map((tag) => struck[Number(attribute(tag, 'fontId') ?? 0)] ?? false);
}

function currencySignsByStyle(styles: string): string[] {
  const formats = new Map(
    tagsNamed('numFmt', styles).map((tag) => [attribute(tag, 'numFmtId'), tag]),
  );
  return cellStylesIn(styles).map((tag) => {
    // `[$` only opens a locale, as in `[$£-809]` or the date format `[$-F800]`.
    const format = (formats.get(attribute(tag, 'numFmtId')) ?? '').replaceAll('[$', '');
    if (/€|&#8364;|EUR/.test(format)) return '€';
    if (/£|&#163;|GBP/.test(format)) return '£';
    return /\$|USD/.test(format) ? '$' : '';
  });
}

function columnNumber(letters: string): number {
  return Array.from(letters).reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}

function tooLarge(cause: string): UnreadableFile {
  const message = `${cause}: copy the table to a new workbook, or save it as CSV`;
  return new UnreadableFile([fileFault('file-too-large', message)]);
}
