import { firstFaults, halfHourFaults, type Bid } from '#domain';
import { assertBidCount } from '../limits';
import { readLinks } from '../lots/lot-row';
import type { ReadOptions } from '../read-options';
import { writtenTime } from '../table/cells/clock-text';
import { Refusal } from '../table/column';
import type { Table } from '../table/find-table';
import { rowPath, type Cell } from '../table/grid';
import type { TableFormat } from '../table/layout';
import type { Place } from '../table/place';
import type { TableRow } from '../table/table-row';
import { bidColumns, type BidColumns } from './bid-columns';
import { faultsOfRows, isUnfilled, NO_BIDS, type Scanned } from './bid-rows';
import { BidWarnings } from './bid-warnings';
import { namesSender, notTheSender, type Sender } from './sender';
import { strayBids } from './stray-bids';
import { unreadCellCheck } from './unread-cells';

export interface BidRow extends Bid {
  participant?: string;
}

export interface BidOptions extends ReadOptions {
  /** Whom a `Participant` cell must name. */
  sender?: Sender;
}

export type ScannedBids = Scanned<BidRow>;

function readBid(row: TableRow, columns: BidColumns, options: BidOptions): Partial<BidRow> {
  const bid = {
    participant: row.optional(columns.participant),
    type: row.required(columns.type),
    volumeMw: row.required(columns.volumeMw)?.toNumber(),
    interconnectors: readLinks(row, columns.interconnectors, options.interconnector),
    start: row.required(columns.start),
    end: row.required(columns.end),
    price: row.required(columns.price),
  };
  const { sender } = options;
  if (sender && bid.participant !== undefined && !namesSender(bid.participant, sender)) {
    row.refuse(columns.participant, notTheSender(sender));
  }
  for (const { path, code, message } of halfHourFaults(bid)) {
    row.refuse(path === 'start' ? columns.start : columns.end, new Refusal(code, message));
  }
  return Object.fromEntries(Object.entries(bid).filter(([, value]) => value !== undefined));
}

/** Words alone on their line, such as the greeting under a pasted table. */
function isRemark(cells: readonly Cell[]): boolean {
  const [first, second] = cells.filter(({ text }) => text !== '');
  return second === undefined && !/\d/.test(first?.text ?? '');
}

function scan(table: Table, columns: BidColumns, options: BidOptions): ScannedBids {
  const rows: Partial<BidRow>[] = [];
  const places: Place[] = [];
  const warnings = new BidWarnings(table.grid, columns.price);
  const unreadCellFaults = unreadCellCheck(table);
  const judged = new Set<number>();

  const readRow = (row: TableRow): true => {
    if (isRemark(table.grid.rows[row.index] ?? [])) return true;
    if (isUnfilled(row, columns)) {
      if (!(writtenTime(row.cell(columns.start)) instanceof Refusal)) judged.add(row.index);
      warnings.passOver(row);
      return true;
    }
    const bid = readBid(row, columns, options);
    warnings.weigh(row, bid);
    if (bid.volumeMw !== undefined) bid.volumeMw = Math.floor(bid.volumeMw);
    row.faults.push(...unreadCellFaults(row.index));
    judged.add(row.index);
    assertBidCount(rows.push(bid));
    places.push(row.placeOf(columns));
    return true;
  };
  const faults = faultsOfRows(table, readRow);

  // Reading stops at a second header, and a misshapen row has its own fault.
  if (!faults.some(({ code }) => code === 'several-tables')) {
    const paths = new Set(faults.map(({ path }) => path));
    const isJudged = (at: number): boolean => judged.has(at) || paths.has(rowPath(table.grid, at));
    for (const fault of strayBids(table.grid, isJudged)) faults.push(fault);
  }
  if (rows.length + faults.length === 0) faults.push(NO_BIDS);
  return { rows, places, warnings: warnings.all(), faults: firstFaults(faults, 'file') };
}

export function scannedFormat(options: BidOptions): TableFormat<ScannedBids> {
  const columns = bidColumns(options.interconnector, options.links);
  return {
    name: 'the bid template',
    origin: 'typed',
    columns: Object.values(columns),
    read: (table) => scan(table, columns, options),
  };
}
