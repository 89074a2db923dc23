import { LessThan, MoreThan, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { organisationOfParticipant, Refusal } from '#domain';
import type { Events, Instant, Interval, Organisation } from '#domain';
import { lock, type Caller } from '#platform';
import { statusOf } from './trade-life';
import { TradeRecord } from './trade.entity';

/**
 * Whatever changes a real trade, or what it is judged by, holds this first. Trades share nominations
 * and files, and the files share one sequence. An auction's lock is never taken after it.
 */
export function holdTrades(manager: EntityManager): Promise<void> {
  return lock(manager, 'trades');
}

export async function findTrade(
  manager: EntityManager,
  caller: Caller,
  id: string,
): Promise<TradeRecord> {
  const trade = await manager.findOneBy(TradeRecord, { id });
  if (trade && caller.maySee(trade.participant)) return trade;
  throw new Refusal('not-found', `There is no trade ${id}.`);
}

/** Selects the rows whose own interval shares some time with this one. */
export function overlapping({ start, end }: Interval): FindOptionsWhere<Interval> {
  return { start: LessThan<Instant>(end), end: MoreThan<Instant>(start) };
}

/** In the order formed. */
export function realTrades(
  manager: EntityManager,
  where: FindOptionsWhere<TradeRecord>,
): Promise<TradeRecord[]> {
  return manager.find(TradeRecord, {
    where: { ...where, test: false },
    order: { position: 'ASC' },
  });
}

/** Changes a trade that is held, and gives it as it now stands. */
export async function changeTrade(
  manager: EntityManager,
  trade: TradeRecord,
  change: Partial<Omit<TradeRecord, 'status'>>,
): Promise<TradeRecord> {
  const status = statusOf({ ...trade, ...change });
  await manager.update(TradeRecord, { id: trade.id }, { ...change, status });
  return { ...trade, ...change, status };
}

export function noticeOf({ id, auction, participant }: TradeRecord): Events['trade.settled'] {
  return { trade: id, auction, participant };
}

export function toCounterparty({ participant }: { participant: string }): {
  also: Organisation;
} {
  return { also: organisationOfParticipant(participant) };
}
