import type { Instant } from '#domain';
import type { Write } from '#platform';
import { removeSet } from '../../bidding/sealed-sets';
import { CapacityAuctionRecord } from '../auctions/capacity-auction.entity';
import { voidResult } from './provisional-result';
import { clearingOf } from './result.entity';

/** Takes a suspended participant out of an auction that is held, and voids a result it is in. */
export async function removeBidder(
  write: Write,
  id: string,
  code: string,
  now: Instant,
): Promise<void> {
  const auction = await write.manager.findOneByOrFail(CapacityAuctionRecord, { id });
  // The auction may have ended while its lock was awaited.
  if (auction.state !== 'live') return;
  await removeSet(write, id, code, now);
  if (!auction.results) return;
  // Default bids are in the clearing, and in no set.
  const { bidders } = await clearingOf(write.manager, auction);
  if (bidders.some(({ participant }) => participant === code)) {
    await voidResult(write, { auction, now });
  }
}
