import type { EntityManager } from 'typeorm';
import type { ApiKeyRecord } from './api-key.entity';
import { Caller } from './caller';

/** Of the holders with these ids, those who may still sign in. */
export async function activeHolders(
  manager: EntityManager,
  ids: readonly string[],
): Promise<Caller[]> {
  const rows = await manager.query<ApiKeyRecord[]>(
    `SELECT id, name, role, organisation FROM platform.api_keys
     WHERE id::text = ANY($1) AND revoked_at IS NULL`,
    [ids],
  );
  return rows.map((row) => new Caller(row.id, row.name, row.role, row.organisation));
}
