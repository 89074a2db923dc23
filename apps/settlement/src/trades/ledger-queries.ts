import { LessThan, MoreThan, type EntityManager } from 'typeorm';
import { intervalOfMonth, Refusal, type Month } from '#domain';
import { givenOf, type Caller } from '#platform';
import { LedgerTrade } from './ledger.entities';

export async function findTrade(
  manager: EntityManager,
  caller: Caller,
  id: string,
): Promise<LedgerTrade> {
  const trade = await manager.findOneBy(LedgerTrade, { id });
  if (trade && caller.maySee(trade.participant)) return trade;
  throw new Refusal('not-found', `There is no trade ${id}.`);
}

export function tradesIn(
  manager: EntityManager,
  month: Month,
  participant?: string,
): Promise<LedgerTrade[]> {
  const { start, end } = intervalOfMonth(month);
  return manager.find(LedgerTrade, {
    where: { start: LessThan(end), end: MoreThan(start), ...givenOf({ participant }) },
    order: { start: 'ASC', position: 'ASC' },
  });
}
