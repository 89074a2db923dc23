import { halfHoursIn, type Instant, type Interval, type ScheduledTrade } from '#domain';
import { insertRows, type Write } from '#platform';
import { reassess } from '../delivery/reassess';
import { buildNotifications } from '../notifications/build-notifications';
import { reviewAcceptance } from '../notifications/review-acceptance';
import { changeTrade, holdTrades, noticeOf, toCounterparty } from './trade-book';
import { indexIn } from './trade-life';
import { TradeRecord } from './trade.entity';

export interface Part extends Interval {
  volumeMw: number;
}

export async function formTrades(
  write: Write,
  trades: readonly ScheduledTrade[],
  now: Instant,
  replaces: string | null = null,
): Promise<void> {
  await holdTrades(write.manager);
  const records = trades.map((trade): Omit<TradeRecord, 'position'> => {
    const each = <Value>(value: Value): Value[] => Array<Value>(halfHoursIn(trade)).fill(value);
    return {
      ...trade,
      replaces,
      status: 'scheduled',
      cancelledMw: each(0),
      deliveredMw: each(null),
      breachMw: each(0),
      unacceptedFrom: trade.test ? null : trade.start,
      warned: false,
      formedAt: now,
      notifiedAt: null,
      cancelledAt: null,
      assessedAt: null,
      settledAt: null,
    };
  });
  await insertRows(write.manager, TradeRecord, records);
  for (const trade of trades) write.record('trade.scheduled', trade, toCounterparty(trade));
}

/** Cancels a part of a trade that is held, but in no half hour more than is left. */
export async function cancelPart(
  write: Write,
  trade: TradeRecord,
  part: Part,
  now: Instant,
): Promise<void> {
  const [first, end] = [indexIn(trade, part.start), indexIn(trade, part.end)];
  const cancelledMw = trade.cancelledMw.map((mw, index) =>
    index >= first && index < end ? Math.min(trade.volumeMw, mw + part.volumeMw) : mw,
  );
  const changed = await changeTrade(write.manager, trade, { cancelledMw, cancelledAt: now });
  write.record('trade.changed', { ...noticeOf(trade), cancelledMw }, toCounterparty(trade));
  await reviewAcceptance(write, [changed], now);
}

/** Brings delivery and the contract notifications into line with what some trades now owe. */
export async function followTrades(
  write: Write,
  trades: readonly ScheduledTrade[],
  now: Instant,
): Promise<void> {
  const real = trades.filter(({ test }) => !test);
  await reassess(write, real, now);
  await buildNotifications(write, real, now);
}
