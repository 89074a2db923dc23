import type { ColumnSet } from './column';
import type { Table } from './find-table';
import type { TableRow } from './table-row';

/** One arrangement of columns and the way to read its rows. */
export interface Layout<Row = unknown> extends ColumnSet {
  /** Makes the reader of one file's rows, which gives `undefined` once it has reported a fault. */
  rowReader(): (row: TableRow) => Row | undefined;
}

/** A header that Tieline knows, and the way to read the whole table under it. */
export interface TableFormat<File> extends ColumnSet {
  read(table: Table): File;
}

export function tableFormat<Row, File>(
  layout: Layout<Row>,
  read: (table: Table<Layout<Row>>) => File,
): TableFormat<File> {
  return { ...layout, read: (table) => read({ ...table, layout }) };
}
