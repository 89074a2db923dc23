import { parseBidPrice, type DecimalText, type Fault } from '#domain';
import { mapped } from '../table/cells/quantities';
import { Refusal, type CellType, type Column } from '../table/column';
import type { Table } from '../table/find-table';
import type { Layout } from '../table/layout';
import type { Place } from '../table/place';
import { scanRows } from '../table/read-rows';
import type { TableRow } from '../table/table-row';
import { fileFault } from '../table/unreadable-file';

// What tables of trade bids and of capacity bids have in common.

/** What could be read, with every fault. A row lacks the fields that are at fault. */
export interface Scanned<Row> {
  rows: Partial<Row>[];
  places: Place[];
  warnings: string[];
  faults: Fault[];
}

export const NO_BIDS = fileFault(
  'no-bids',
  'holds no bids, as no row has a volume and a price. A file never cancels a set: cancel it instead',
);

export function inWhole(
  coins: 'pence' | 'cents',
  type: CellType<DecimalText>,
): CellType<DecimalText> {
  return mapped(
    type,
    (price): DecimalText | Refusal =>
      parseBidPrice(price) ??
      new Refusal('not-a-price', `reads as ${price}, and must be in whole ${coins}`),
  );
}

/** A row of the template that the bidder left as it was. */
export function isUnfilled(
  row: TableRow,
  { volumeMw, price }: Record<'volumeMw' | 'price', Column>,
): boolean {
  return row.cell(volumeMw).text === '' && row.cell(price).text === '';
}

/** Gives each row to `read`, and then their faults. The caller says if there were no bids. */
export function faultsOfRows(table: Table, read: (row: TableRow) => true): Fault[] {
  const layout: Layout = { ...table.layout, rowReader: () => read };
  return scanRows({ ...table, layout }).faults.filter(({ code }) => code !== 'no-rows');
}
