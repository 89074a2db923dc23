import type { EntityManager } from 'typeorm';
import { isBefore, plusMinutes, type Instant } from '#domain';
import type { Write } from '#platform';
import { intervalOfDay, settlementDaysOf } from '#valuation';
import { changeTrade, noticeOf, toCounterparty } from '../trades/trade-book';
import { owedMwOf } from '../trades/trade-life';
import type { TradeRecord } from '../trades/trade.entity';
import { AuthorisationRecord } from './ecvn-settings.entity';
import {
  filesFor,
  holdingsIn,
  type Holdings,
  type NotificationRecord,
} from './notification.entity';

/** Elexon holds the last accepted file, or any later one whose outcome is not yet recorded. */
function possiblyHeld(files: readonly NotificationRecord[], operatorIsParty?: number): Holdings[] {
  const accepted = files.findLastIndex(({ status }) => status === 'accepted');
  const pending = files.slice(accepted + 1).filter(({ status }) => status === 'pending');
  return [files[accepted], ...pending].map((file) => holdingsIn(file, operatorIsParty));
}

async function firstUnaccepted(
  manager: EntityManager,
  trade: TradeRecord,
): Promise<Instant | null> {
  const { participant } = trade;
  const authorisation = await manager.findOneBy(AuthorisationRecord, { participant });
  for (const day of settlementDaysOf(trade)) {
    const held = possiblyHeld(
      await filesFor(manager, participant, day),
      authorisation?.operatorIsParty,
    );
    const interval = intervalOfDay(day);
    const index = owedMwOf(trade, interval).findIndex((mw, at) =>
      held.some((holdings) => (holdings[trade.id]?.[at] ?? 0) !== mw),
    );
    const first = isBefore(trade.start, interval.start) ? interval.start : trade.start;
    if (index >= 0) return plusMinutes(first, 30 * index);
  }
  return null;
}

/** Works out again, for trades that are held, whether Elexon has what they owe. */
export async function reviewAcceptance(
  write: Write,
  trades: readonly TradeRecord[],
  now: Instant,
): Promise<void> {
  for (const trade of trades) {
    const unacceptedFrom = await firstUnaccepted(write.manager, trade);
    if (unacceptedFrom === trade.unacceptedFrom) continue;
    const isAccepted = unacceptedFrom === null;
    const notifiedAt = isAccepted && trade.status !== 'cancelled' ? now : null;
    const warned = trade.warned && !isAccepted;
    await changeTrade(write.manager, trade, { unacceptedFrom, notifiedAt, warned });
    if (notifiedAt) write.record('trade.notified', noticeOf(trade), toCounterparty(trade));
  }
}
