import { isBefore, type PricedBlock } from '#domain';
import type { Offered } from '../auctions/capacity-auction.entity';

/**
 * Cuts what one winner won by the reduction periods, which are in order. Where a period leaves
 * less than was allocated, every winner is scaled pro rata and rounded down. Resold MW are their
 * earlier holders', and no reduction of this offer takes them away.
 */
export function reducedBlocks(
  won: PricedBlock,
  sold: { allocatedMw: number; resoldMw: number },
  reductions: readonly Offered[],
): PricedBlock[] {
  const blocks: PricedBlock[] = [];
  let from = won.start;
  for (const { start, end, offeredMw } of reductions) {
    const leftMw = offeredMw + sold.resoldMw;
    if (leftMw >= sold.allocatedMw) continue;
    const volumeMw = Math.floor((won.volumeMw * leftMw) / sold.allocatedMw);
    blocks.push({ ...won, start: from, end: start }, { ...won, start, end, volumeMw });
    from = end;
  }
  blocks.push({ ...won, start: from });
  return blocks.filter(({ start, end, volumeMw }) => volumeMw > 0 && isBefore(start, end));
}
