import { groupBy, msOf, penceOf } from '#domain';
import type { CsvColumns } from '#formats';
import { WholeField } from '#platform';
import { CapacityBid } from '../bidding/bid.dto';
import type { BidderResult, Outcome } from '../results/result.dto';

export class BidCurveStep extends CapacityBid {
  @WholeField({ description: 'In its time unit, from the highest price' }) cumulativeMw!: number;
  @WholeField() acceptedMw!: number;
}

export const CURVE_COLUMNS: CsvColumns<BidCurveStep> = {
  Start: ({ start }) => start,
  End: ({ end }) => end,
  'Price (EUR/MWh)': ({ price }) => price,
  'Volume (MW)': ({ volumeMw }) => volumeMw,
  'Cumulative (MW)': ({ cumulativeMw }) => cumulativeMw,
  'Accepted (MW)': ({ acceptedMw }) => acceptedMw,
};

const TOOK_NO_PART: readonly Outcome[] = ['no-credit', 'excluded', 'below-reserve'];

/** Bids are ordered by their own values alone, so that the order names nobody. */
export function bidCurveOf(bidders: readonly BidderResult[]): BidCurveStep[] {
  const bids = bidders
    .flatMap((bidder) => bidder.bids)
    .filter(({ outcome }) => !TOOK_NO_PART.includes(outcome))
    .sort(
      (a, b) =>
        msOf(a.start) - msOf(b.start) ||
        penceOf(b.price) - penceOf(a.price) ||
        b.volumeMw - a.volumeMw ||
        b.acceptedMw - a.acceptedMw,
    );
  return [...groupBy(bids, ({ start }) => start).values()].flatMap((ladder) => {
    let cumulativeMw = 0;
    return ladder.map(({ start, end, price, volumeMw, acceptedMw }) => {
      cumulativeMw += volumeMw;
      return { start, end, price, volumeMw, cumulativeMw, acceptedMw };
    });
  });
}
