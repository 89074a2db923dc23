import { Decimal, sha256, signOf } from '#domain';
import type { CaseBid, CaseLot } from './case';

/** A bid as the clearing holds it: priced in whole pence, with the volume that it has left. */
export interface Entry {
  readonly bid: CaseBid;
  readonly pence: number;
  leftMw: number;
}

/** Published at opening, so that the operator cannot choose the draw after seeing the bids. */
export function seedHashOf(seed: string): string {
  return sha256(seed);
}

/** Each participant's place in a lot's draw. One place each, so splitting a bid gains nothing. */
function draw(seed: string, lot: CaseLot, entries: readonly Entry[]): Map<string, number> {
  const tickets = [...new Set(entries.map(({ bid }) => bid.participant))]
    .map((participant) => ({ participant, ticket: sha256(`${seed}:${lot.number}:${participant}`) }))
    .sort((a, b) => (a.ticket < b.ticket ? -1 : 1));
  return new Map(tickets.map(({ participant }, place) => [participant, place]));
}

/** Procurement Framework 6.33. The sort is stable, so position in the case breaks the last ties. */
export function inMeritOrder(seed: string, lot: CaseLot, entries: readonly Entry[]): Entry[] {
  const places = draw(seed, lot, entries);
  const sign = signOf(lot.direction);
  return entries
    .map((entry) => ({ entry, cost: sign * entry.pence, place: places.get(entry.bid.participant) }))
    .sort((a, b) => a.cost - b.cost || Number(a.place) - Number(b.place))
    .map(({ entry }) => entry);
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
