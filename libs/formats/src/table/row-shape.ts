import { Refusal } from './column';
import type { Table } from './find-table';
import { headingOf, headingsFor } from './heading';
import type { Cell } from './grid';

/** The indexes of the columns that the layout reads. */
export function indexesRead({ headings }: Table, numericOnly = false): number[] {
  const indexes: number[] = [];
  for (const [column, matches] of headings) {
    if (numericOnly && !column.type.numeric) continue;
    for (const { index } of matches) indexes.push(index);
  }
  return indexes;
}

/** Whether a row is blank, a note beside the table, or the header again where files were joined. */
export function holdsNoData(table: Table, cells: readonly Cell[]): boolean {
  const indexes = indexesRead(table);
  if (cells.length <= table.header.length && indexes.every((index) => !cells[index]?.text)) {
    return true;
  }
  if (cells.every(({ text }) => text === '')) return true;
  return indexes.every(
    (index) =>
      headingOf(cells[index]?.text ?? '').folded ===
      headingOf(table.header[index]?.text ?? '').folded,
  );
}

/** Whether a row starts another table, whose columns could pass for this one's in another order. */
export function isAnotherHeader({ layout }: Table, cells: readonly Cell[]): boolean {
  if (cells.some(({ text }) => /^\d/.test(text))) return false;
  const headings = cells.map(({ text }) => headingOf(text));
  return layout.columns.every((column) => column.optional || headingsFor(column, headings).length);
}

/** Why the cells of a line of text may not be under their own headings. */
export function shapeRefusal(table: Table, rowIndex: number): Refusal | undefined {
  const { grid, header, layout } = table;
  const cells = grid.rows[rowIndex] ?? [];
  if (grid.delimiter === undefined) return undefined;

  if (cells.slice(header.length).some(({ text }) => text !== '') || hasSplitNumber(table, cells)) {
    const message = `has more cells than the header has names: put quotation marks around any value that holds "${grid.delimiter}"`;
    return new Refusal('too-many-cells', message);
  }
  // People leave out empty cells at the end of a line, but a publisher's program does not.
  const isCutShort =
    layout.origin === 'published' &&
    grid.endsMidLine &&
    rowIndex === grid.rows.length - 1 &&
    cells.length < header.length &&
    indexesRead(table).includes(cells.length - 1);
  return isCutShort
    ? new Refusal('row-cut-short', 'is cut short by the end of the file')
    : undefined;
}

/** An unquoted `1,250` reads as 1, and its `250` can hide in an empty Notes column. */
function hasSplitNumber(table: Table, cells: readonly Cell[]): boolean {
  if (table.grid.delimiter !== ',' || table.layout.origin !== 'typed') return false;
  const isThousands = (index: number): boolean =>
    /^-?\d{1,3},\d{3}(\.\d+)?$/.test(`${cells[index]?.text ?? ''},${cells[index + 1]?.text ?? ''}`);
  // What is pushed past the header may be an empty optional cell, leaving no other trace.
  if (cells.length > table.header.length && indexesRead(table, true).some(isThousands)) return true;
  const firstUnread = Math.max(...indexesRead(table)) + 1;
  const isPushedOut = cells.length > table.header.length || !table.header[firstUnread]?.text;
  return (
    isPushedOut &&
    Boolean(cells[firstUnread]?.text) &&
    indexesRead(table, true).some((index) => /^\d+(\.\d+)?$/.test(cells[index + 1]?.text ?? ''))
  );
}
