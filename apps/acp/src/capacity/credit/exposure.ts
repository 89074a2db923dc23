import { cetMonthsOf, Decimal, groupBy, minutesBetween, penceOf, round, sum } from '#domain';
import type { Interval } from '#domain';
import type { CapacityAuctionState } from '../auctions/capacity-auction.entity';
import type { CapacityBid } from '../bidding/bid.dto';

export type ExposureTerms = Pick<
  CapacityAuctionState,
  'product' | 'start' | 'end' | 'reservePrice' | 'reductions' | 'returnedMw'
>;

export function isPaidInInstalments({ product }: Pick<ExposureTerms, 'product'>): boolean {
  return product === 'yearly' || product === 'quarterly';
}

/** The most that this many MW can come to in a unit, once reduction periods have had their part. */
function mwMinutesOf(volumeMw: number, unit: Interval, terms: ExposureTerms): number {
  return terms.reductions.reduce(
    (total, { start, end, offeredMw }) =>
      total - Math.max(0, volumeMw - offeredMw - terms.returnedMw) * minutesBetween(start, end),
    volumeMw * minutesBetween(unit.start, unit.end),
  );
}

/**
 * The most that a set could owe: in each unit, the highest of price times cumulative MW down its
 * own ladder, times the hours. Of a product that is paid in instalments, one is counted.
 */
export function exposureOf(bids: readonly CapacityBid[], terms: ExposureTerms): Decimal {
  const counted = bids.filter(({ price }) => penceOf(price) >= penceOf(terms.reservePrice));
  const worstOfUnits = [...groupBy(counted, ({ start }) => start).values()].map((ladder) => {
    let cumulativeMw = 0;
    const steps = ladder
      .toSorted((a, b) => penceOf(b.price) - penceOf(a.price))
      .map((bid) => {
        cumulativeMw += bid.volumeMw;
        return new Decimal(bid.price).times(mwMinutesOf(cumulativeMw, bid, terms));
      });
    return steps.reduce((worst, step) => Decimal.max(worst, step));
  });
  const instalments = isPaidInInstalments(terms) ? cetMonthsOf(terms).length : 1;
  return round(sum(worstOfUnits).div(60 * instalments));
}

/** Drops the lowest-priced bids, and of equal ones the later, until the rest are covered. */
export function coveredBids(
  bids: readonly CapacityBid[],
  terms: ExposureTerms,
  limit: Decimal,
): CapacityBid[] {
  const isCovered = (kept: readonly CapacityBid[]): boolean =>
    exposureOf(kept, terms).lte(Decimal.max(0, limit));
  if (isCovered(bids)) return [...bids];
  const dearestFirst = bids.toSorted((a, b) => penceOf(b.price) - penceOf(a.price));
  // Dropping a bid never raises the exposure, so the number to keep can be found by halving.
  let [covered, uncovered] = [0, bids.length];
  while (uncovered - covered > 1) {
    const middle = (covered + uncovered) >> 1;
    if (isCovered(dearestFirst.slice(0, middle))) covered = middle;
    else uncovered = middle;
  }
  const kept = new Set(dearestFirst.slice(0, covered));
  return bids.filter((bid) => kept.has(bid));
}
