import { DAY_MS, DIRECTIONS, msOf, type Instant } from '#domain';
import { dayIfMonthFirst, MONTH_FIRST } from '../table/cells/clock-text';
import { linksAmong } from '../table/cells/links';
import { priceInPounds, wholeMegawatts } from '../table/cells/numbers';
import { oneOf, text } from '../table/cells/text';
import { utcTime } from '../table/cells/times';
import { Refusal, type Column } from '../table/column';
import type { Layout } from '../table/layout';
import type { TableRow } from '../table/table-row';
import { readTerms, repeatCheck, type LotName, type PlacedLot, type TermColumns } from './lot-row';

const AUCTION: Column<string> = { names: ['Auction ID'], type: text, optional: true };

const LOT: Column<Required<LotName>> = {
  names: ['Auction Lot ID'],
  type: {
    read(cell) {
      const [, auction, digits] = /^(.+)-0*([1-9]\d{0,5})$/.exec(cell.text) ?? [];
      if (auction && digits) return { auction, number: Number(digits) };
      return new Refusal('not-a-lot-id', "must be an auction's id, a hyphen and the lot's number");
    },
  },
};

const DEADLINE: Column<Instant> = { names: ['Bid Deadline'], type: utcTime };

/** Never read, but they show the decimal mark: default prices are nearly always whole. */
const RESULT_PRICES = ['Clearing Price', 'Best Price', 'VWA Price'].map((name): Column => ({
  names: [name],
  type: { ...text, numeric: true },
  optional: true,
}));

/** The auction data of NESO's Data Portal, which Tieline's public CSV follows. */
export function portalLayout(link?: string, added?: readonly string[]): Layout<PlacedLot> {
  const terms: TermColumns = {
    direction: { names: ['Buy Sell'], type: oneOf(DIRECTIONS) },
    volumeMw: { names: ['Volume Required'], type: wholeMegawatts },
    interconnectors: {
      names: ['Qualified IC'],
      type: linksAmong(added),
      optional: link !== undefined,
    },
    start: { names: ['Start Time'], type: utcTime },
    end: { names: ['End Time'], type: utcTime },
    defaultPrice: { names: ['Default Price'], type: priceInPounds },
    bidDeadline: DEADLINE,
  };
  return {
    name: "NESO's auction data",
    origin: 'published',
    columns: [AUCTION, LOT, ...Object.values(terms), ...RESULT_PRICES],
    rowReader() {
      const refuseRepeat = repeatCheck(LOT);
      return (row) => {
        const name = readName(row);
        if (name) refuseMonthFirst(row, name.auction);
        const lot = readTerms(row, terms, link);
        // A row that is left out must not keep a sound copy of itself out too.
        if (!name || !lot || row.faults.length > 0) return undefined;
        refuseRepeat(row, name);
        return { lot: { ...name, ...lot }, place: row.placeOf({ ...terms, number: LOT }) };
      };
    },
  };
}

function readName(row: TableRow): Required<LotName> | undefined {
  const [auction, name] = [row.optional(AUCTION), row.required(LOT)];
  if (name && auction !== undefined && auction !== name.auction) {
    row.refuse(LOT, new Refusal('not-a-lot-id', `is not a lot of its row's auction, ${auction}`));
  }
  return name;
}

/**
 * Saved by an American Excel, the first twelve days of a month pass for day-first dates. An
 * auction's id holds the day it opened, and its deadline is on that day or next to it.
 */
function refuseMonthFirst(row: TableRow, auction: string): void {
  const [, year = '', month = '', day = ''] = /^(\d{4})_(\d\d)_(\d\d)-/.exec(auction) ?? [];
  const swappedMs = dayIfMonthFirst(row.cell(DEADLINE));
  if (year === '' || swappedMs === undefined) return;
  const swapped = new Date(swappedMs);
  // From the 13th on, the cell's own reader sees it; on 4 April and the like, it changes nothing.
  if (swapped.getUTCDate() > 12 || swapped.getUTCDate() === swapped.getUTCMonth() + 1) return;
  if (Math.abs(swappedMs - msOf(`${year}-${month}-${day}T00:00:00Z`)) <= DAY_MS) {
    row.refuse(DEADLINE, MONTH_FIRST);
  }
}
