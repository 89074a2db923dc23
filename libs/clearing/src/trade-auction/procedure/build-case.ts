import type { Bid, Limit } from '#domain';
import type { CaseLot, TradeAuctionCase } from '../case';

/** From each participant's standing set. The order in which they came plays no part. */
export function tradeAuctionCaseOf(
  auction: { seed: string; lots: readonly CaseLot[]; limits: Limit[] },
  sets: readonly { participant: string; bids: readonly Bid[] }[],
): TradeAuctionCase {
  return {
    kind: 'trade-auction',
    seed: auction.seed,
    lots: auction.lots.map((lot) => {
      const { number, direction, volumeMw, interconnectors, start, end } = lot;
      const terms = {
        priority: lot.priority ?? undefined,
        reservePrice: lot.reservePrice ?? undefined,
      };
      return { number, direction, volumeMw, interconnectors, start, end, ...terms };
    }),
    limits: auction.limits,
    bids: sets
      .toSorted((a, b) => (a.participant < b.participant ? -1 : 1))
      .flatMap(({ participant, bids }) =>
        bids.map((bid, index) => ({ id: `${participant}:${index + 1}`, participant, ...bid })),
      ),
  };
}
