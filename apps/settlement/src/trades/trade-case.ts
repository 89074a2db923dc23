import { halfHoursIn, intervalOfMonth, overlapOf } from '#domain';
import type { Interval, Month } from '#domain';
import { shortfallsMwOf, type TradeSettlementCase } from '#valuation';
import type { LedgerTrade } from './ledger.entities';

/** A trade that crosses the end of a month, in UK time, is split between two statements. */
export function partIn(trade: Interval, month: Month): Interval | undefined {
  return overlapOf(trade, intervalOfMonth(month));
}

export type LedgerCase = TradeSettlementCase & { deliveredMw: (number | null)[] };

/** All that the ledger knows of a trade, or of a part of it. A delivery may still be unknown. */
export function caseOf(trade: LedgerTrade, { start, end }: Interval = trade): LedgerCase {
  const { direction, volumeMw, price, defaultPrice, cancelledMw, relievedMw, nextBestPrice } =
    trade;
  const [first, length] = [
    halfHoursIn({ start: trade.start, end: start }),
    halfHoursIn({ start, end }),
  ];
  const partOf = <Value>(series: Value[]): Value[] => series.slice(first, first + length);
  return {
    kind: 'trade-settlement',
    trade: { direction, volumeMw, price, defaultPrice, start, end },
    deliveredMw: Array.from({ length }, (_, index) => {
      // Nothing can be delivered to a half hour that is cancelled, so it waits for no nomination.
      const isOwed = cancelledMw?.[first + index] !== volumeMw;
      return trade.deliveredMw?.[first + index] ?? (isOwed ? null : 0);
    }),
    ...(cancelledMw && { cancelledMw: partOf(cancelledMw) }),
    ...(relievedMw && { relievedMw: partOf(relievedMw) }),
    ...(nextBestPrice !== null && { nextBestPrice }),
  };
}

export function owedMwOf({ trade, deliveredMw, cancelledMw }: LedgerCase): number[] {
  return deliveredMw.map((_, index) => trade.volumeMw - (cancelledMw?.[index] ?? 0));
}

export function isCancelled(settlement: LedgerCase): boolean {
  return owedMwOf(settlement).every((mw) => mw === 0);
}

export function isDeliveryKnown({ deliveredMw }: LedgerCase): boolean {
  return !deliveredMw.includes(null);
}

export function shortfallMwOf(settlement: LedgerCase): (number | null)[] {
  return shortfallsMwOf(owedMwOf(settlement), settlement.deliveredMw);
}

export function hasShortfall(settlement: LedgerCase): boolean {
  return shortfallMwOf(settlement).some((mw) => mw !== null && mw > 0);
}
