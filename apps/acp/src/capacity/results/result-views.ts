import type { CapacityAuctionState } from '../auctions/capacity-auction.entity';
import { unitResultsOf } from './clear-units';
import type { CapacityResult } from './result.dto';
import type { CapacityClearingRecord } from './result.entity';

/** With every bidder in it. */
export function resultViewOf(
  auction: CapacityAuctionState,
  { number, clearedAt, reason, evidence, bidders }: CapacityClearingRecord,
): CapacityResult {
  const stands = auction.results !== null && number === auction.clearings;
  const standing = !stands ? 'void' : auction.state === 'final' ? 'final' : 'provisional';
  const units = unitResultsOf(auction, evidence);
  return { auction: auction.id, clearing: number, standing, clearedAt, reason, units, bidders };
}
