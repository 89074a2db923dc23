import type { ColumnSet } from './column';
import type { TableRow } from './table-row';

/** One arrangement of columns and the way to read its rows. */
export interface Layout<Row = unknown> extends ColumnSet {
  /** Makes the reader of one file's rows, which gives `undefined` once it has reported a fault. */
  rowReader(): (row: TableRow) => Row | undefined;
}
