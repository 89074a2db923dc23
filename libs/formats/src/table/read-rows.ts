import { MAX_FAULTS, type Fault } from '#domain';
import { decimalMarkOf } from './cells/number-text';
import { text } from './cells/text';
import type { CellContext, Column } from './column';
import type { Table } from './find-table';
import { EMPTY_CELL, rowPath, type Cell } from './grid';
import { headerFaults, placesOf } from './header-faults';
import { headingOf, headingsFor } from './heading';
import type { Layout, Rows } from './layout';
import { holdsNoData, isAnotherHeader, shapeRefusal } from './row-shape';
import { TableRow } from './table-row';
import { describeFault, fileFault, UnreadableFile } from './unreadable-file';

export type { Rows };

const MAX_CELLS_IN_A_NOTE = 2;
/** Every time and price is checked against them. */
const MAX_LINES_OF_NOTES = 150;

/** Any table may have these. To pass over them as extra columns would misread the others. */
export const ZONE: Column = { names: ['Time Zone', 'TZ'], type: text, optional: true };
export const CURRENCY: Column<string> = { names: ['Currency', 'CCY'], type: text, optional: true };

/** Reads every row in the file's order, or throws `UnreadableFile` with every fault. */
export function readRows<Row>(table: Table<Layout<Row>>): Rows<Row> {
  const { faults, ...result } = scanRows(table);
  if (faults.length > 0) throw new UnreadableFile(faults);
  return result;
}

/** The same, but gives the faults back, for a reader that has more to add to them. */
export function scanRows<Row>(table: Table<Layout<Row>>): Rows<Row> & { faults: Fault[] } {
  const { grid, layout } = table;
  const { contextOf, faults } = fileContext(table);
  const places = placesOf(table);
  const readRow = layout.rowReader();
  const result: Rows<Row> = { rows: [], warnings: [] };
  const distinct = new Set<string>();

  for (const [index, cells] of grid.rows.entries()) {
    if (index <= table.headerIndex || holdsNoData(table, cells)) continue;
    const row = new TableRow(table, places, index, contextOf(cells));
    if (isAnotherHeader(table, cells)) {
      const message = 'starts a second table with other columns: keep only the one to read';
      faults.push({ path: row.path, code: 'several-tables', message });
      break;
    }
    const misshapen = shapeRefusal(table, index);
    if (misshapen) {
      row.faults.push({ path: row.path, code: misshapen.code, message: misshapen.message });
    }
    const value = misshapen ? undefined : readRow(row);
    for (const fault of layout.origin === 'typed' ? row.faults : row.fileFaults) {
      faults.push(fault);
      distinct.add(describeFault(fault));
    }
    if (distinct.size > MAX_FAULTS) break;
    if (row.faults.length > 0) {
      result.warnings.push(`Row left out: ${row.faults.map(describeFault).join('; ')}`);
    } else if (value !== undefined) {
      result.rows.push(value);
    }
  }

  if (grid.damage) faults.push(grid.damage);
  if (faults.length + result.rows.length + result.warnings.length > 0) return { ...result, faults };
  const empty = fileFault('no-rows', `has no rows under ${rowPath(grid, table.headerIndex)}`);
  if (layout.origin === 'typed') return { ...result, faults: [empty] };
  return { rows: [], warnings: [`The ${describeFault(empty)}`], faults };
}

interface FileContext {
  contextOf: (cells: readonly Cell[]) => Omit<CellContext, 'note'>;
  faults: Fault[];
}

function fileContext(table: Table): FileContext {
  const { grid, header, headerIndex, layout } = table;
  const texts = header.map((cell) => headingOf(cell.text));
  const added = [ZONE, CURRENCY].map((column) => [column, headingsFor(column, texts)] as const);
  const whole = { ...table, headings: new Map([...table.headings, ...added]) };
  const places = placesOf(whole);
  const cellIn = (cells: readonly Cell[], column: Column): Cell =>
    cells[places.get(column)?.index ?? -1] ?? EMPTY_CELL;

  // Only columns known to hold numbers count: `1,2` in an extra column may be a list.
  const numeric = layout.columns.filter(({ type }) => type.numeric);
  const shownMark = decimalMarkOf(
    grid.rows.slice(headerIndex + 1).flatMap((cells) => numeric.map((each) => cellIn(cells, each))),
  );
  const decimalMark = shownMark ?? (grid.delimiter === ',' ? layout.decimalMark : undefined);
  // "All times are UTC" means the same under a table as over it.
  const isNote = (cells: readonly Cell[]): boolean =>
    layout.origin === 'typed' &&
    cells.filter((cell) => cell.text !== '').length <= MAX_CELLS_IN_A_NOTE;
  const title = grid.rows
    .filter((cells, index) => index < headerIndex || (index > headerIndex && isNote(cells)))
    .map((cells) => cells.map((cell) => cell.text).join(' '))
    .filter((line) => /\p{L}/u.test(line))
    .slice(0, MAX_LINES_OF_NOTES)
    .concat(grid.notes?.slice(0, MAX_LINES_OF_NOTES) ?? [])
    .join('\n');
  return {
    faults: headerFaults(whole),
    contextOf: (cells) => ({
      decimalMark,
      title,
      rowZone: cellIn(cells, ZONE).text,
      rowCurrency: cellIn(cells, CURRENCY).text,
    }),
  };
}
