import type { EntityManager } from 'typeorm';
import type { Organisation, Role } from '#domain';
import { Caller, type Person } from './caller';

interface HolderRow {
  id: string;
  name: string;
  role: Role;
  organisation: Organisation;
  person: Person | null;
}

const KEYS = `SELECT id, name, role, organisation,
    (SELECT json_build_object('id', id, 'name', name) FROM platform.users WHERE id = made_by) AS person
  FROM platform.api_keys WHERE revoked_at IS NULL`;

function callerOf({ id, name, role, organisation, person }: HolderRow): Caller {
  return new Caller(id, name, role, organisation, person ?? undefined);
}

export async function holderOfKey(
  manager: EntityManager,
  keySha256: string,
): Promise<Caller | undefined> {
  const [row] = await manager.query<HolderRow[]>(`${KEYS} AND key_sha256 = $1`, [keySha256]);
  return row && callerOf(row);
}

/** Of the keys and people with these ids, those that may still sign in. */
export async function activeHolders(
  manager: EntityManager,
  ids: readonly string[],
): Promise<Caller[]> {
  const rows = await manager.query<HolderRow[]>(
    `${KEYS} AND id::text = ANY($1)
     UNION ALL
     SELECT id, name, role, organisation, json_build_object('id', id, 'name', name)
     FROM platform.users WHERE id::text = ANY($1) AND disabled_at IS NULL`,
    [ids],
  );
  return rows.map(callerOf);
}

export async function emailOfPerson(
  manager: EntityManager,
  id: string,
): Promise<string | undefined> {
  const sql = 'SELECT email FROM platform.users WHERE id::text = $1';
  return (await manager.query<{ email: string }[]>(sql, [id]))[0]?.email;
}
