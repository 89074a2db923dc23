import type { CapacityAward } from '#domain';
import type { Write } from '#platform';
import { changeAuction } from '../auctions/auction-book';
import { offerOf, type CapacityAuctionState } from '../auctions/capacity-auction.entity';
import type { CapacityAuctionAt } from '../auctions/lifecycle';
import { releaseCredit } from '../credit/credit-position';
import type { BidderResult } from './result.dto';

export function awardsOf(
  auction: CapacityAuctionState,
  bidders: readonly BidderResult[],
): CapacityAward[] {
  return bidders
    .filter(({ blocks }) => blocks.length > 0)
    .map(({ participant, blocks }) => ({ ...offerOf(auction), participant, blocks }));
}

/** Takes back any provisional result of an auction that is held, and the credit that it spent. */
export async function voidResult(write: Write, at: CapacityAuctionAt): Promise<CapacityAuctionAt> {
  const { auction } = at;
  if (!auction.results) return at;
  await releaseCredit(write.manager, auction.id);
  const notice = { ...offerOf(auction), clearing: auction.clearings };
  write.record('capacity-auction.voided', notice, { also: 'participants' });
  return changeAuction(write, at, { results: null, contestationEnds: null });
}
