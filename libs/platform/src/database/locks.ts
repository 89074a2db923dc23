import type { EntityManager } from 'typeorm';
import { queryOne } from './rows';

export type LockMode = 'shared' | 'exclusive';

/** Holds a named lock, across all instances, until the transaction ends. Waiters are served in order. */
export async function lock(
  manager: EntityManager,
  name: string,
  mode: LockMode = 'exclusive',
): Promise<void> {
  const take = mode === 'shared' ? 'pg_advisory_xact_lock_shared' : 'pg_advisory_xact_lock';
  await manager.query(`SELECT ${take}(hashtextextended($1, 0))`, [name]);
}

/** The same, but it gives false where it would have to wait. */
export async function tryLock(manager: EntityManager, name: string): Promise<boolean> {
  const sql = 'SELECT pg_try_advisory_xact_lock(hashtextextended($1, 0)) AS taken';
  return (await queryOne<{ taken: boolean }>(manager, sql, [name])).taken;
}
