import { zipSync } from 'fflate';
import { assertPlainXml } from '../../documents/xml';
import { entriesOf, unpack, type ZipEntry } from '../../documents/zip';
import { assertWithin } from '../../limits';
import { STRUCK_OUT, UNCALCULATED } from '../grid';
import { refusedFile } from '../unreadable-file';
import { hiddenRowsOf } from './hidden-rows';
import { assertSheetsFit, extentOf, isSheet } from './sheet-extent';
import { attribute, elementNamed, tagsNamed } from './workbook-tags';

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
  const parts = partsOf(bytes);
  const workbook = parts.get('xl/workbook.xml') ?? '';
  assertWithin('sheets', tagsNamed('sheet', workbook).length);
  parts.set('xl/workbook.xml', workbook.replace('1904="true"', '1904="1"'));

  const sheets = [...parts].filter(([, xml]) => isSheet(xml));
  assertSheetsFit(sheets.map(([, xml]) => extentOf(xml)));
  const styles = parts.get('xl/styles.xml') ?? '';
  const [signs, struck] = [currencySignsByStyle(styles), struckByStyle(styles)];
  for (const [name, xml] of sheets) parts.set(name, preparedSheet(xml, signs, struck));
  const files = Object.fromEntries([...parts].map(([name, xml]) => [name, Buffer.from(xml)]));
  return {
    content: Buffer.from(zipSync(files, { level: 0 }).buffer),
    hiddenRows: hiddenRowsOf((name) => parts.get(name) ?? ''),
  };
}

/** Those that are read. Pictures, macros and embedded files are not unpacked. */
export function workbookEntriesOf(bytes: Buffer): ZipEntry[] {
  return entriesOf(bytes).filter(({ name }) => /\.(xml|rels)$/.test(name));
}

function partsOf(bytes: Buffer): Map<string, string> {
  const entries = workbookEntriesOf(bytes);
  if (!entries.some(({ name }) => name === 'xl/workbook.xml')) {
    const message =
      'is a ZIP archive or a document, not an XLSX workbook: unpack it, or save it as XLSX or CSV';
    throw refusedFile('unsupported-format', message);
  }
  const decoder = new TextDecoder();
  const parts = new Map<string, string>();
  for (const [name, part] of unpack(entries, 'unpackedWorkbook')) {
    const xml = decoder.decode(part);
    // Add-ins and drawings keep long runs of base64 in parts that no reader looks into.
    if (!/^(customXml|docProps|xl\/(drawings|ink|webextensions))\//.test(name)) {
      assertPlainXml(xml);
      parts.set(name, xml);
    }
  }
  return parts;
}

function preparedSheet(xml: string, signs: readonly string[], struck: readonly boolean[]): string {
  return xml.replace(FILLED_CELL, (_cell, tag: string, content: string) => {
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
  const list = elementNamed('cellXfs', styles);
  return list.match(/<(?:\w+:)?xf\b[^<>]*>/g) ?? [];
}

function struckByStyle(styles: string): boolean[] {
  const list = elementNamed('fonts', styles);
  const fonts = list.split(/<(?:\w+:)?font\b/).slice(1);
  const struck = fonts.map((font) => /<(?:\w+:)?strike\b(?!\s+val=["'](?:0|false))/.test(font));
  return cellStylesIn(styles).map((tag) => struck[Number(attribute(tag, 'fontId') ?? 0)] ?? false);
}

function currencySignIn(tag: string): string {
  // `[$` only opens a locale, as in `[$£-809]` or the date format `[$-F800]`.
  const format = tag.replaceAll('[$', '');
  if (/€|&#8364;|EUR/.test(format)) return '€';
  if (/£|&#163;|GBP/.test(format)) return '£';
  return /\$|USD/.test(format) ? '$' : '';
}

function currencySignsByStyle(styles: string): string[] {
  const signs = new Map(
    tagsNamed('numFmt', styles).map((tag) => [attribute(tag, 'numFmtId'), currencySignIn(tag)]),
  );
  return cellStylesIn(styles).map((tag) => signs.get(attribute(tag, 'numFmtId')) ?? '');
}
