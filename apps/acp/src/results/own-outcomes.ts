import { groupBy } from '#domain';
import type { ClearingRecord } from '../processing/clearing.entity';
import type { BidWithOutcomes } from './results.dto';

/** Gives no other participant's bid, and no reserve price, priority or limit. */
export function ownOutcomes(
  { auctionCase, result }: ClearingRecord,
  participant: string,
): BidWithOutcomes[] {
  const considered = result.working.lots
    // The working is in the order cleared, which would give the priorities away.
    .toSorted((a, b) => a.number - b.number)
    .flatMap(({ number, bids }) => bids.map((bid) => ({ lot: number, ...bid })));
  const byBid = groupBy(considered, ({ bid }) => bid);
  return auctionCase.bids
    .filter((bid) => bid.participant === participant)
    .map(({ id, type, volumeMw, interconnectors, start, end, price }) => ({
      type,
      volumeMw,
      interconnectors,
      start,
      end,
      price,
      outcomes: (byBid.get(id) ?? []).map(({ lot, outcome, acceptedMw }) => ({
        lot,
        outcome,
        acceptedMw,
      })),
    }));
}
