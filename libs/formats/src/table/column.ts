import type { Cell } from './grid';

export type DecimalMark = '.' | ',';

/** What the rest of the file says about how to read one cell. */
export interface CellContext {
  /** What follows the name in the column's heading, folded: `mw` in `Volume (MW)`. */
  note: string;
  /** Known only where the file's numbers show one mark and never the other. */
  decimalMark?: DecimalMark;
  /** The text above the header, and the notes under it. */
  title: string;
  /** The row's `Time Zone` and `Currency` cells, empty where it has none. */
  rowZone: string;
  rowCurrency: string;
}

/** Why a cell has no value. The message reads on from `is "<the cell>", which`. */
export class Refusal {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}

/** A refusal that casts doubt on the other rows too, so that leaving one row out is not enough. */
export class FileRefusal extends Refusal {}

export interface CellType<Value> {
  read(cell: Cell, context: CellContext): Value | Refusal;
  /** Why a heading's note rules its column out, as `€` does for a price in pounds. */
  refuseNote?(note: string): Refusal | undefined;
  /** Whether the column's cells can show the file's decimal mark. */
  numeric?: boolean;
}

export interface Column<Value = unknown> {
  /** The documented heading, then others that mean the same. */
  names: readonly [string, ...string[]];
  type: CellType<Value>;
  /** The file may lack the column. */
  optional?: boolean;
  /** The option that can stand in for the column. */
  option?: string;
  /** Where a layout marks columns so, a header with none of them is not even a near miss. */
  distinctive?: boolean;
}

/** The columns that a header is recognised by. */
export interface ColumnSet {
  /** As in "looks like <name>". */
  name: string;
  /** A typed file is refused for any fault. A publisher's cannot be mended, so it loses the row. */
  origin: 'typed' | 'published';
  columns: readonly Column[];
  /** The publisher's own mark, which holds while the file still has commas between its cells. */
  decimalMark?: DecimalMark;
}
