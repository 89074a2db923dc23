import { DIRECTIONS } from '#domain';
import { linksAmong } from '../table/cells/links';
import { priceInPounds, wholeMegawatts } from '../table/cells/numbers';
import { oneOf, text } from '../table/cells/text';
import { ukTime } from '../table/cells/times';
import { Refusal, type Column } from '../table/column';
import type { Layout } from '../table/layout';
import type { TableRow } from '../table/table-row';
import { readTerms, repeatCheck, type PlacedLot, type TermColumns } from './lot-row';

const AUCTION: Column<string> = { names: ['Auction', 'Auction ID'], type: text, optional: true };

const NUMBER: Column<number> = {
  names: ['Lot Number', 'Lot', 'Lot No', 'Number'],
  type: {
    read(cell) {
      const digits = /^(?:lot ?)?0*([1-9]\d{0,5})(?:[.,]00?)?$/i.exec(cell.text)?.[1];
      return digits ? Number(digits) : new Refusal('not-whole', 'must be a whole number from 1');
    },
  },
};

const PRIORITY: Column<number> = {
  names: ['Priority'],
  optional: true,
  type: {
    read(cell) {
      const digits = /^(-?\d{1,7})(?:[.,]00?)?$/.exec(cell.text)?.[1];
      return digits ? Number(digits) : new Refusal('not-whole', 'must be a whole number');
    },
  },
};

const RESERVE: Column<string> = { names: ['Reserve Price'], type: priceInPounds, optional: true };

/** Procurement Framework 6.11. No synonym is one of the portal's headings, whose times are UTC. */
export function templateLayout(
  link?: string,
  added?: readonly string[],
  mayLackDeadline = false,
): Layout<PlacedLot> {
  const terms: TermColumns = {
    direction: { names: ['Trade Direction', 'Direction'], type: oneOf(DIRECTIONS) },
    volumeMw: { names: ['Volume (MW)', 'MW'], type: wholeMegawatts },
    interconnectors: {
      names: ['Unit', 'Units', 'Interconnector', 'Interconnectors'],
      type: linksAmong(added),
      optional: link !== undefined,
    },
    start: { names: ['Start Time', 'Start'], type: ukTime },
    end: { names: ['End Time', 'End'], type: ukTime },
    defaultPrice: { names: ['Default Price'], type: priceInPounds },
    bidDeadline: { names: ['Bid Deadline', 'Deadline'], type: ukTime, optional: mayLackDeadline },
  };
  return {
    name: 'the lots template',
    origin: 'typed',
    columns: [AUCTION, NUMBER, ...Object.values(terms), PRIORITY, RESERVE],
    rowReader() {
      const refuseRepeat = repeatCheck(NUMBER);
      const readAuction = auctionReader();
      return (row) => {
        const auction = readAuction(row);
        const number = row.required(NUMBER);
        if (number !== undefined) refuseRepeat(row, { auction, number });
        const lot = readTerms(row, terms, link);
        const [priority, reservePrice] = [row.optional(PRIORITY), row.optional(RESERVE)];
        if (number === undefined || !lot) return undefined;
        const name = { ...(auction === undefined ? {} : { auction }), number };
        const unpublished = {
          ...(priority !== undefined && { priority }),
          ...(reservePrice !== undefined && { reservePrice }),
        };
        return {
          lot: { ...name, ...lot, ...unpublished },
          place: row.placeOf({
            ...terms,
            number: NUMBER,
            priority: PRIORITY,
            reservePrice: RESERVE,
          }),
        };
      };
    },
  };
}

/** A blank under a named auction may mean "the same again", as merged cells do, or "none". */
function auctionReader(): (row: TableRow) => string | undefined {
  let isNamedAbove = false;
  return (row) => {
    const auction = isNamedAbove ? row.required(AUCTION) : row.optional(AUCTION);
    isNamedAbove ||= auction !== undefined;
    return auction;
  };
}
