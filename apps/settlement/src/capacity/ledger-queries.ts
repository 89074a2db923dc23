import { In, LessThan, MoreThan, type EntityManager, type FindOperator } from 'typeorm';
import { cetDaysOf, groupBy, intervalOfCetMonth } from '#domain';
import type { Instant, Interval, Month } from '#domain';
import { LedgerAuction, LedgerDay, LedgerRights } from './ledger.entities';

function touching({ start, end }: Interval): Record<keyof Interval, FindOperator<Instant>> {
  return { start: LessThan(end), end: MoreThan(start) };
}

export function auctionsIn(
  manager: EntityManager,
  interconnector: string,
  interval: Interval,
): Promise<LedgerAuction[]> {
  const where = { interconnector, ...touching(interval) };
  return manager.find(LedgerAuction, { where, order: { start: 'ASC', auction: 'ASC' } });
}

export function rightsIn(
  manager: EntityManager,
  interconnector: string,
  interval: Interval,
): Promise<LedgerRights[]> {
  const where = { interconnector, ...touching(interval) };
  return manager.find(LedgerRights, { where, order: { position: 'ASC' } });
}

export function daysIn(
  manager: EntityManager,
  interconnector: string,
  interval: Interval,
): Promise<LedgerDay[]> {
  const where = { interconnector, day: In(cetDaysOf(interval)) };
  return manager.find(LedgerDay, { where, order: { day: 'ASC' } });
}

/** By link, who bought or resold a product that touches a month. */
export async function buyersIn(
  manager: EntityManager,
  month: Month,
): Promise<Map<string, string[]>> {
  const rights = await manager.find(LedgerRights, {
    select: { position: true, interconnector: true, participant: true },
    where: touching(intervalOfCetMonth(month)),
    order: { interconnector: 'ASC', participant: 'ASC' },
  });
  return new Map(
    [...groupBy(rights, ({ interconnector }) => interconnector)].map(([link, own]) => [
      link,
      [...new Set(own.map(({ participant }) => participant))],
    ]),
  );
}
