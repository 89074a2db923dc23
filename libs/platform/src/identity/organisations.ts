import type { EntityManager } from 'typeorm';
import type { Organisation } from '#domain';

/** Lets keys be made for an organisation, without the platform knowing whose record it is. */
export async function addOrganisation(manager: EntityManager, id: Organisation): Promise<void> {
  await manager.query('INSERT INTO platform.organisations VALUES ($1) ON CONFLICT DO NOTHING', [
    id,
  ]);
}

export async function isOrganisation(manager: EntityManager, id: Organisation): Promise<boolean> {
  const sql = 'SELECT FROM platform.organisations WHERE id = $1';
  return (await manager.query<unknown[]>(sql, [id])).length > 0;
}
