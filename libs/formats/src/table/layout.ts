import type { ColumnSet } from './column';
import type { Table } from './find-table';
import type { TableRow } from './table-row';

export interface Rows<Row> {
  rows: Row[];
  warnings: string[];
}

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

/** The same format, giving only what `tieline read` prints. */
export function withoutPlaces<Kind, Row>(
  format: TableFormat<{ kind: Kind } & Rows<Row>>,
): TableFormat<{ kind: Kind } & Rows<Row>> {
  return {
    ...format,
    read(table) {
      const { kind, rows, warnings } = format.read(table);
      return { kind, rows, warnings };
    },
  };
}
