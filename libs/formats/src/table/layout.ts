import type { Column } from './column';
import type { TableRow } from './table-row';

/** One arrangement of columns that is recognised by its header. */
export interface Layout<Row = unknown> {
  /** As in "looks like <name>". */
  name: string;
  /** A typed file is refused for any fault. A publisher's cannot be mended, so it loses the row. */
  origin: 'typed' | 'published';
  columns: readonly Column[];
  /** Makes the reader of one file's rows, which gives `undefined` once it has reported a fault. */
  rowReader(): (row: TableRow) => Row | undefined;
}
