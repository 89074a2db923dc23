import assert from 'node:assert/strict';
import { halfHoursIn, overlapOf, type Instant, type Interval } from '#domain';
import { shortfallsMwOf } from '#valuation';
import type { TradeRecord, TradeStatus } from './trade.entity';

/** Where the half hour that starts at an instant is in a trade's lists. */
export function indexIn({ start }: Interval, instant: Instant): number {
  return halfHoursIn({ start, end: instant });
}

/** What is not cancelled, in each half hour that the trade shares with an interval. */
export function owedMwOf(trade: TradeRecord, within: Interval = trade): number[] {
  const shared = overlapOf(trade, within);
  if (!shared) return [];
  return trade.cancelledMw
    .slice(indexIn(trade, shared.start), indexIn(trade, shared.end))
    .map((cancelledMw) => trade.volumeMw - cancelledMw);
}

export function statusOf(trade: TradeRecord): TradeStatus {
  const owedMw = owedMwOf(trade);
  assert(!owedMw.some((mw) => mw < 0), `More is cancelled than ${trade.id} holds`);
  if (owedMw.every((mw) => mw === 0)) return 'cancelled';
  if (trade.settledAt) return 'settled';
  const shortfallsMw = shortfallsMwOf(owedMw, trade.deliveredMw);
  if (shortfallsMw.some((mw) => mw !== null && mw > 0)) return 'defaulted';
  if (!shortfallsMw.includes(null)) return 'delivered';
  return trade.notifiedAt ? 'notified' : 'scheduled';
}
