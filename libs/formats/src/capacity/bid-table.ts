import type { DecimalText, Fault, Instant, Interval } from '#domain';
import { faultsOfRows, inWhole, isUnfilled, NO_BIDS } from '../bids/bid-rows';
import { BidWarnings } from '../bids/bid-warnings';
import { namesSender, notTheSender } from '../bids/sender';
import { assertBidCount } from '../limits';
import { priceIn, wholeMegawatts } from '../table/cells/numbers';
import { text } from '../table/cells/text';
import { Refusal, type Column } from '../table/column';
import type { Table } from '../table/find-table';
import { EMPTY_CELL, rowPath } from '../table/grid';
import type { TableFormat } from '../table/layout';
import { indexesRead } from '../table/row-shape';
import type { TableRow } from '../table/table-row';
import type { CsvColumns } from '../writing/csv';
import { writeTypedTable, type TableFileFormat } from '../writing/typed-table';
import { markedCetTime, marketTime } from './market-time';
import type { CapacityBidContext, CapacityBidRow, ScannedCapacityBids } from './scanned-bids';

type Columns = {
  auction: Column<string>;
  participant: Column<string>;
  start: Column<Instant>;
  end: Column<Instant>;
  volumeMw: Column<number>;
  price: Column<DecimalText>;
};

const bidPrice = inWhole('cents', priceIn('EUR'));

/** Sent to an auction, a table needs only a volume and a price. Elsewhere it must name itself. */
function columnsFor(isSent: boolean): Columns {
  const auction = isSent
    ? ({ names: ['Capacity Auction', 'Auction'], optional: true } as const)
    : ({ names: ['Capacity Auction'], distinctive: true } as const);
  return {
    auction: { ...auction, type: text },
    participant: { names: ['Participant', 'Participant Code'], type: text, optional: true },
    start: { names: ['Start Time', 'Start', 'From'], type: marketTime, optional: true },
    end: { names: ['End Time', 'End', 'To'], type: marketTime, optional: true },
    volumeMw: { names: ['Volume (MW)', 'MW', 'Quantity'], type: wholeMegawatts },
    price: { names: ['Price (€/MWh)', 'Bid Price'], type: bidPrice },
  };
}

function readBid(
  row: TableRow,
  columns: Columns,
  context?: CapacityBidContext,
): Partial<CapacityBidRow> {
  const bid = {
    auction: row.optional(columns.auction),
    participant: row.optional(columns.participant),
    start: row.optional(columns.start),
    end: row.optional(columns.end),
    volumeMw: row.required(columns.volumeMw),
    price: row.required(columns.price),
  };
  if (context && bid.participant !== undefined && !namesSender(bid.participant, context.sender)) {
    row.refuse(columns.participant, notTheSender(context.sender));
  }
  if (context && bid.auction !== undefined && bid.auction.toUpperCase() !== context.auction) {
    row.refuse(columns.auction, new Refusal('wrong-auction', `is not ${context.auction}`));
  }
  const given = Object.entries(bid).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given);
}

/** Bids that would pass for a title, as when a sort moves the header down. */
function strayFaults(table: Table): Fault[] {
  const { grid, headerIndex } = table;
  const numeric = indexesRead(table, true);
  const message = "looks like a bid, but is above the table's headings: move it, or remove it";
  return grid.rows.slice(0, headerIndex).flatMap((cells, index) => {
    const isBid = numeric.every((at) =>
      /^\W*\d[\d.,]*\s*(mw)?\W*$/i.test((cells[at] ?? EMPTY_CELL).text),
    );
    return isBid ? [{ path: rowPath(grid, index), code: 'stray-bid', message }] : [];
  });
}

function scan(table: Table, columns: Columns, context?: CapacityBidContext): ScannedCapacityBids {
  const { rows, places }: Pick<ScannedCapacityBids, 'rows' | 'places'> = { rows: [], places: [] };
  const warnings = new BidWarnings(table.grid, columns.price);
  const readRow = (row: TableRow): true => {
    if (isUnfilled(row, columns)) {
      warnings.passOver(row);
      return true;
    }
    const bid = readBid(row, columns, context);
    warnings.weigh(row, bid);
    assertBidCount(rows.push(bid));
    places.push(row.placeOf(columns));
    return true;
  };
  const faults = faultsOfRows(table, readRow);
  faults.push(...strayFaults(table));
  if (rows.length + faults.length === 0) faults.push(NO_BIDS);
  return { rows, places, warnings: warnings.all(), faults };
}

export function bidTableFormat(context?: CapacityBidContext): TableFormat<ScannedCapacityBids> {
  const columns = columnsFor(context !== undefined);
  return {
    name: 'the capacity bid template',
    origin: 'typed',
    columns: Object.values(columns),
    read: (table) => scan(table, columns, context),
  };
}

type OfferedUnit = Interval & { offeredMw: number };

/** A row for each time unit, with the volume and the price empty. */
export function writeCapacityBidTemplate(
  auction: { id: string; units: readonly OfferedUnit[] },
  format: TableFileFormat,
  participant?: string,
): Promise<Buffer> {
  const columns: CsvColumns<OfferedUnit> = {
    'Capacity Auction': () => auction.id,
    Participant: () => participant ?? null,
    'Offered (MW)': ({ offeredMw }) => offeredMw,
    'Start Time': ({ start }) => markedCetTime(start),
    'End Time': ({ end }) => markedCetTime(end),
    'Volume (MW)': () => null,
    'Price (€/MWh)': () => null,
  };
  return writeTypedTable('Capacity bids', columns, auction.units, format);
}
