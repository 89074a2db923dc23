import { Decimal, sha256, signOf } from '#domain';
import type { BidBook, Qualified } from './bid-book';
import type { CaseLot } from './case';
import { sortedBy } from './radix-sort';

/** Published at opening, so that the operator cannot choose the draw after seeing the bids. */
export function seedHashOf(seed: string): string {
  return sha256(seed);
}

/** For each bid, its participant's place in the lot's draw. Splitting a bid gains nothing. */
function draw(seed: string, book: BidBook, { lot, bids }: Qualified): Float64Array {
  const drawn = new Uint8Array(book.participants.length);
  for (const bid of bids) drawn[book.bidders[bid] ?? 0] = 1;
  const tickets = book.participants
    .flatMap((participant, bidder) =>
      drawn[bidder] ? { bidder, ticket: sha256(`${seed}:${lot.number}:${participant}`) } : [],
    )
    .sort((a, b) => (a.ticket < b.ticket ? -1 : 1));
  const places = new Int32Array(drawn.length);
  for (const [place, { bidder }] of tickets.entries()) places[bidder] = place;
  const ofBids = new Float64Array(bids.length);
  bids.forEach((bid, index) => (ofBids[index] = places[book.bidders[bid] ?? 0] ?? 0));
  return ofBids;
}

/** Procurement Framework 6.33: by price, then by the draw, then by position in the case. */
export function inMeritOrder(seed: string, book: BidBook, qualified: Qualified): Int32Array {
  const { lot, bids } = qualified;
  const sign = signOf(lot.direction);
  const [inCase, costs] = [new Int32Array(bids.length), new Float64Array(bids.length)];
  bids.forEach((bid, index) => {
    inCase[index] = index;
    costs[index] = sign * (book.pence[bid] ?? 0);
  });
  const order = sortedBy(sortedBy(inCase, draw(seed, book, qualified)), costs);
  for (let rank = 0; rank < order.length; rank += 1) order[rank] = bids[order[rank] ?? 0] ?? 0;
  return order;
}

/** Tells whether a price in pence is worse for the operator than the lot's reserve. */
export function beyondReserveOf({ reservePrice, direction }: CaseLot): (pence: number) => boolean {
  if (reservePrice === undefined || reservePrice === null) return () => false;
  const sign = signOf(direction);
  // A reserve may lie between two pence.
  const worstCost = new Decimal(reservePrice)
    .times(100 * sign)
    .floor()
    .toNumber();
  return (pence) => sign * pence > worstCost;
}
