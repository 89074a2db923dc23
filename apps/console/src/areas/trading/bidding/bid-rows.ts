import type { Schema } from '../../../api';
import type { Cells } from '../../../kit/cells';
import { Exact } from '../../../kit/numbers';
import { RowReader, type Link, type RowFault } from '../../../kit/drafts/row-reader';
import type { Sheet } from '../../../kit/drafts/sheet';

export type Bid = Schema<'TradeBid'>;
type Lot = Pick<
  Schema<'AuctionLot'>,
  'number' | 'direction' | 'volumeMw' | 'interconnectors' | 'start' | 'end'
>;

export interface Market {
  lots: readonly Lot[];
  /** The links that the participant is registered for. */
  ownLinks: readonly string[];
  links: readonly Link[];
}

export const typeFor = ({ direction }: Lot) => (direction === 'buy' ? 'offer' : 'bid');

/** The lot that a bid is shown under. It may qualify for others too. */
export function lotOf<L extends Lot>(bid: Partial<Bid>, lots: readonly L[]): L | undefined {
  const timely = lots.filter(
    (lot) => lot.start === bid.start && lot.end === bid.end && typeFor(lot) === bid.type,
  );
  const links = bid.interconnectors ?? [];
  return (
    timely.find((lot) => links.every((link) => lot.interconnectors.includes(link))) ??
    timely.find((lot) => links.some((link) => lot.interconnectors.includes(link))) ??
    timely[0]
  );
}

export function lotNamedIn<L extends Lot>(row: Cells, lots: readonly L[]): L | undefined {
  return lots.find(({ number }) => String(number) === row.lot?.trim());
}

export function usualLinks(lot: Lot, { ownLinks }: Market): string[] {
  return lot.interconnectors.filter((link) => ownLinks.includes(link));
}

/** What a file gave that could not be read is marked, so that its row cannot pass for blank. */
function bidCells(bid: Partial<Bid>, lots: readonly Lot[]): Cells {
  return {
    lot: String(lotOf(bid, lots)?.number ?? '?'),
    volumeMw: String(bid.volumeMw ?? '?'),
    price: bid.price ?? '?',
    interconnectors: bid.interconnectors?.join(', ') ?? '?',
  };
}

/** The bids in their own order, which settles ties, then a row for each lot that has none. */
export function rowsOf(bids: readonly Partial<Bid>[], market: Market): Cells[] {
  const rows = bids.map((bid) => bidCells(bid, market.lots));
  const taken = new Set(rows.map(({ lot }) => lot));
  const unbid = market.lots
    .filter(
      (lot) =>
        lot.volumeMw > 0 && !taken.has(String(lot.number)) && usualLinks(lot, market).length > 0,
    )
    .map((lot) => ({
      lot: String(lot.number),
      interconnectors: usualLinks(lot, market).join(', '),
    }));
  return [...rows, ...unbid];
}

/** A row with neither volume nor price is no bid. Blank links are all that its lot allows. */
export function readBids(cells: readonly Cells[], market: Market) {
  const [bids, rows, faults]: [Bid[], number[], RowFault[]] = [[], [], []];
  cells.forEach((each, row) => {
    const reader = new RowReader(each, row);
    if (!reader.has('volumeMw') && !reader.has('price')) return;
    const lot = lotNamedIn(each, market.lots);
    if (!lot) reader.refuse('lot', `must be the number of a lot, from 1 to ${market.lots.length}`);
    const [volumeMw, price] = [reader.number('volumeMw'), reader.decimal('price')];
    const interconnectors = reader.has('interconnectors')
      ? reader.links(market.links)
      : lot && usualLinks(lot, market);
    faults.push(...reader.faults);
    if (!lot || volumeMw === undefined || price === undefined || !interconnectors) return;
    bids.push({
      type: typeFor(lot),
      volumeMw,
      interconnectors,
      start: lot.start,
      end: lot.end,
      price,
    });
    rows.push(row);
  });
  return { bids, rows, faults };
}

const placeOf = ({ type, start, end }: Bid) => [type, start, end].join();
const contentOf = (bid: Bid) =>
  [
    placeOf(bid),
    Math.floor(bid.volumeMw),
    new Exact(bid.price).toFixed(),
    ...bid.interconnectors,
  ].join();

export function bidSheet(market: Market): Sheet<Bid> {
  return {
    list: 'bids',
    rowsOf: (bids) => rowsOf(bids, market),
    read: (cells) => {
      const { bids: items, ...places } = readBids(cells, market);
      return { items, ...places };
    },
    contentOf,
    placeOf,
    // The lot gives a bid its type and times.
    columnOf: (field) => (['type', 'start', 'end'].includes(field) ? 'lot' : field),
  };
}
