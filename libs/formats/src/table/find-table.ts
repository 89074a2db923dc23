import type { Fault } from '#domain';
import type { Column, ColumnSet } from './column';
import { columnLetters, rowPath, type Cell, type Grid } from './grid';
import { headingOf, headingsFor, type Heading, type HeadingMatch } from './heading';
import { fileFault, UnreadableFile } from './unreadable-file';

const MAX_ROWS_ABOVE_HEADER = 100;

export interface Table<Found extends ColumnSet = ColumnSet> {
  layout: Found;
  grid: Grid;
  /** The file's other sheets, or its text cut at other delimiters. */
  siblings: readonly Grid[];
  headerIndex: number;
  header: Cell[];
  /** The headings of each of the layout's columns: none, one, or several where it is repeated. */
  headings: ReadonlyMap<Column, HeadingMatch[]>;
}

/** Finds the one table in a file that has a layout's header, or failing that, most of one. */
export function findTable<Found extends ColumnSet>(
  grids: readonly Grid[],
  layouts: readonly Found[],
): Table<Found> {
  const tables = grids
    .flatMap((grid) => {
      const top = grid.rows.slice(0, MAX_ROWS_ABOVE_HEADER + 1);
      const candidates = top.map((cells) => cells.map(({ text }) => headingOf(text)));
      return layouts.flatMap((layout) => bestHeader(grid, candidates, layout) ?? []);
    })
    .sort(byShareFound);
  const filled = tables.filter((table) => shareFound(table) === 1 && hasRows(table));
  if (filled.length > 1) {
    const places = filled.map(
      ({ layout, grid, headerIndex }) => `${layout.name} at ${rowPath(grid, headerIndex)}`,
    );
    const message = `holds more than one table (${places.join('; ')}): keep only the one to read`;
    throw new UnreadableFile([fileFault('several-tables', message)]);
  }
  const table = filled[0] ?? tables[0];
  if (!table) throw new UnreadableFile([unrecognised(layouts)]);
  return { ...table, siblings: grids.filter((grid) => grid !== table.grid) };
}

function bestHeader<Found extends ColumnSet>(
  grid: Grid,
  candidates: readonly Heading[][],
  layout: Found,
): Table<Found> | undefined {
  let best: Table<Found> | undefined;
  const marks = layout.columns.filter(({ distinctive }) => distinctive);
  for (const [headerIndex, texts] of candidates.entries()) {
    if (marks.length > 0 && !marks.some((column) => headingsFor(column, texts).length)) continue;
    const header = grid.rows[headerIndex] ?? [];
    const headings = new Map(layout.columns.map((column) => [column, headingsFor(column, texts)]));
    const table = { layout, grid, siblings: [], headerIndex, header, headings };
    if (shareFound(table) === 1) return table;
    // More than half, because templates share headings such as Start Time and End Time.
    if (shareFound(table) > (best ? shareFound(best) : 0.5)) best = table;
  }
  return best;
}

function shareFound({ layout, headings }: Table): number {
  const required = layout.columns.filter(({ optional }) => !optional);
  return required.filter((column) => headings.get(column)?.length).length / required.length;
}

function byShareFound(a: Table, b: Table): number {
  return shareFound(b) - shareFound(a);
}

function hasRows({ grid, headerIndex }: Table): boolean {
  return grid.rows.slice(headerIndex + 1).some((row) => row.some(({ text }) => text !== ''));
}

function unrecognised(layouts: readonly ColumnSet[]): Fault {
  const typed = layouts.filter(({ origin }) => origin === 'typed');
  const expected = typed.map(({ name, columns }) => {
    const marks = columns.filter(({ distinctive }) => distinctive);
    const shown = marks.length > 0 ? marks : columns.filter(({ optional }) => !optional);
    return `${name} (${shown.map(({ names }) => names[0]).join(', ')})`;
  });
  const message =
    'has no header that Tieline knows. Expected a workbook, or text separated by commas, ' +
    `semicolons or tabs, as its publisher gives it or with the columns of: ${expected.join('; ')}`;
  return fileFault('unrecognised-file', message);
}

export function cellPath({ grid, header }: Table, rowIndex: number, index: number): string {
  const column = `column ${columnLetters(index)} (${header[index]?.text ?? ''})`;
  return `${rowPath(grid, rowIndex)}, ${column}`;
}
