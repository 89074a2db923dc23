import type { Bid, Fault } from '#domain';
import { contradiction, knownOptions, type ReadOptions } from '../read-options';
import { findTable, type Table } from '../table/find-table';
import type { Grid } from '../table/grid';
import type { Rows, TableFormat } from '../table/layout';
import { openTable } from '../table/opening/open-file';
import type { Place } from '../table/place';
import { refusedFile, UnreadableFile } from '../table/unreadable-file';
import { scannedFormat, type BidOptions, type BidRow, type ScannedBids } from './scan-bids';
import { namesSender, notTheSender, type Sender } from './sender';
import { strayBids } from './stray-bids';

export type BidsFile = { kind: 'bids' } & Rows<BidRow>;

/** `places[n]` says where `rows[n]` is in the file. */
export type PlacedBids = BidsFile & { places: Place[] };

const NO_HEADER =
  'has no header of bids. Expected a workbook, or text separated by commas, semicolons or tabs, ' +
  'with the columns Bid Type, Volume (MW), Unit, Start Time, End Time and Price (£/MWh)';

function scanTable(table: Table, format: TableFormat<ScannedBids>): ScannedBids {
  const scanned = format.read(table);
  // Grids with a delimiter are other cuts of the same text.
  const others = table.siblings.filter(({ delimiter }) => !delimiter || !table.grid.delimiter);
  return {
    ...scanned,
    faults: [...scanned.faults, ...others.flatMap((grid) => strayBids(grid, () => false))],
  };
}

function accepted({ rows, places, warnings, faults }: ScannedBids): PlacedBids {
  if (faults.length > 0) throw new UnreadableFile(faults);
  return { kind: 'bids', rows: rows as BidRow[], warnings, places };
}

export function bidsFormat(options: ReadOptions): TableFormat<BidsFile> {
  const format = scannedFormat(options);
  return {
    ...format,
    read(table) {
      if (options.zone !== undefined && options.zone !== 'GB') {
        throw contradiction('zone', options.zone, 'bids are always in the bidding zone GB');
      }
      const { kind, rows, warnings } = accepted(scanTable(table, format));
      return { kind, rows, warnings };
    },
  };
}

/** Gives faulty rows too. It throws `UnreadableFile` only where there is no one table to read. */
function scanBidGrids(grids: readonly Grid[], options: BidOptions = {}): ScannedBids {
  const format = scannedFormat({ ...knownOptions(options), sender: options.sender });
  try {
    return scanTable(findTable(grids, [format]), format);
  } catch (error) {
    throw holdsNoBidTable(error) ? refusedFile('unrecognised-file', NO_HEADER) : error;
  }
}

export async function scanBids(content: Uint8Array, options?: BidOptions): Promise<ScannedBids> {
  return scanBidGrids(await openTable(content, 'a table of bids'), options);
}

/** One bid or more, or `UnreadableFile` with every fault. */
export function readBidGrids(grids: readonly Grid[], options?: BidOptions): PlacedBids {
  return accepted(scanBidGrids(grids, options));
}

export async function readBids(content: Uint8Array, options?: BidOptions): Promise<PlacedBids> {
  return accepted(await scanBids(content, options));
}

function hasOnly(error: unknown, codes: readonly string[]): boolean {
  return error instanceof UnreadableFile && error.faults.every(({ code }) => codes.includes(code));
}

/** Whether a reader found nothing like a header of bids, as against a table with faults. */
export function holdsNoBidTable(error: unknown): boolean {
  return hasOnly(error, ['unrecognised-file', 'empty-file']);
}

/** Whether a reader found the template with no row filled in. */
export function isUnfilledTemplate(error: unknown): boolean {
  return hasOnly(error, ['no-bids']);
}

/** For a file that was read before its sender was known. */
export function participantFaults({ rows, places }: PlacedBids, sender: Sender): Fault[] {
  const { code, message } = notTheSender(sender);
  return rows.flatMap(({ participant }, index) => {
    if (participant === undefined || namesSender(participant, sender)) return [];
    const path = places[index]?.cells.participant ?? 'file';
    return [{ path, code, message: `is "${participant}", which ${message}` }];
  });
}

/** The rows as the API takes them. */
export function bidsOf<Row extends Partial<BidRow>>(rows: readonly Row[]): Pick<Row, keyof Bid>[] {
  return rows.map((row) => {
    const bid = { ...row };
    delete bid.participant;
    return bid;
  });
}
