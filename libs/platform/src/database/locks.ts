import type { EntityManager } from 'typeorm';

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
