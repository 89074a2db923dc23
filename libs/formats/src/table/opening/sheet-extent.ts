import { assertWithin, mostOf, pastLimit } from '../../limits';
import { columnLetters } from '../grid';

/** The rectangle from A1 that holds every filled cell, all of which read-excel-file builds. */
export interface Extent {
  rows: number;
  columns: number;
  /** With the empty rows below it. */
  formattedRows: number;
}

const SHEET_DATA = /<(?:[^\s<>]*:)?sheetData/;
const ROW_OR_CELL = /<(\/?)(?:[^\s<>/:]*:)?(row|c)(?![\w:.-])/g;
const REST_OF_TAG = /(?:\s+[\w:.-]+\s*=\s*(?:"[^"<>]*"|'[^'<>]*')){0,50}\s*\/?>/y;
const REFERENCE = /[\s:]r\s*=\s*["']([^"']*)/g;

/** By its content, since a workbook may keep a sheet under any name. */
export function isSheet(xml: string): boolean {
  return SHEET_DATA.test(xml);
}

function columnNumber(letters: string): number {
  return Array.from(letters).reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}

function referenceIn(tag: string): { row: number; column: number } {
  REFERENCE.lastIndex = 0;
  const reference = REFERENCE.exec(tag)?.[1];
  if (reference === undefined) return { row: 0, column: 0 };
  const [, letters = '', digits] = /^([A-Z]{0,9})(\d{1,15})$/.exec(reference) ?? [];
  if (digits === undefined || REFERENCE.test(tag)) throw new SyntaxError('An unclear reference');
  return { row: Number(digits), column: columnNumber(letters) };
}

/** Throws where a row or a cell is so oddly written that the library might place it elsewhere. */
export function extentOf(xml: string): Extent {
  const extent = { rows: 0, columns: 0, formattedRows: 0 };
  let isInCell = false;
  for (const { 0: opening, 1: slash, 2: name, index } of xml.matchAll(ROW_OR_CELL)) {
    REST_OF_TAG.lastIndex = index + opening.length;
    const rest = REST_OF_TAG.exec(xml)?.[0];
    const endsCell = slash === '/' && name === 'c';
    if (
      rest === undefined ||
      isInCell !== endsCell ||
      (endsCell && !/^<\/(\w+:)?c>$/.test(opening + rest))
    ) {
      throw new SyntaxError('A malformed row or cell');
    }
    isInCell = name === 'c' && slash === '' && !rest.endsWith('/>');
    if (slash === '/') continue;
    const { row, column } = referenceIn(rest);
    extent.formattedRows = Math.max(extent.formattedRows + (name === 'row' ? 1 : 0), row);
    if (!isInCell) continue;
    extent.rows = extent.formattedRows;
    extent.columns = Math.max(extent.columns, column);
  }
  if (isInCell) throw new SyntaxError('An unclosed cell');
  return extent;
}

/** One stray far cell would use up the memory, so the refusal says where it is. */
export function assertSheetsFit(extents: readonly Extent[]): void {
  const total = { rows: 0, cells: 0, formattedRows: 0 };
  for (const { rows, columns, formattedRows } of extents) {
    total.rows += rows;
    total.cells += rows * columns;
    total.formattedRows += formattedRows;
    const counts = { ...total, columns };
    const limit = (['cells', 'rows', 'columns'] as const).find(
      (each) => counts[each] > mostOf(each),
    );
    if (limit) {
      const corner = `${columnLetters(Math.max(0, columns - 1))}${rows}`;
      throw pastLimit(limit, `, reaching ${corner}: copy the table to a new workbook`);
    }
    assertWithin('formattedRows', total.formattedRows);
  }
}
