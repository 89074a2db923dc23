import type { EntityManager } from 'typeorm';
import { instantOf, type Organisation, type Role } from '#domain';
import { Caller, type Person } from './caller';

interface HolderRow {
  id: string;
  name: string;
  role: Role;
  organisation: Organisation;
  person: Person | null;
}

interface KeyRow extends HolderRow {
  keySha256: string;
  readOnly: boolean;
  expiresAt: Date | null;
  publicKey: string | null;
  makerDisabled: boolean;
  aliases: string[] | null;
}

/** The condition on a row of `api_keys` that it still works. */
export const LIVE_KEY =
  'revoked_at IS NULL AND (expires_at IS NULL OR expires_at > platform.now())';

const HOLDER = `k.id, k.name, k.role, k.organisation, coalesce(
  (SELECT json_build_object('id', id, 'name', name) FROM platform.users WHERE id = k.made_by),
  (SELECT json_build_object('id', id, 'name', name) FROM platform.api_keys WHERE id = k.counts_as_key)
) AS person`;

function callerOf({ id, name, role, organisation, person }: HolderRow): Caller {
  return new Caller(id, name, role, organisation, person ?? undefined);
}

/** One query for any number of keys, since every bid waits for it. Each gets a `Caller` of its own. */
export async function holdersOfKeys(
  manager: EntityManager,
  keySha256s: string[],
): Promise<(Caller | undefined)[]> {
  const rows = await manager.query<KeyRow[]>(
    `SELECT ${HOLDER}, key_sha256 AS "keySha256", read_only AS "readOnly", expires_at AS "expiresAt",
       public_key AS "publicKey",
       (SELECT disabled_at FROM platform.users WHERE id = k.made_by) IS NOT NULL AS "makerDisabled",
       CASE organisation WHEN 'operator' THEN platform.aliases(made_by, name) END AS aliases
     FROM platform.api_keys k WHERE ${LIVE_KEY} AND key_sha256 = ANY($1)`,
    [keySha256s],
  );
  const found = new Map(rows.map((row) => [row.keySha256, row]));
  return keySha256s.map((keySha256) => {
    const row = found.get(keySha256);
    return row && holderOfKey(row);
  });
}

function holderOfKey(row: KeyRow): Caller {
  const { readOnly, expiresAt, publicKey, makerDisabled } = row;
  const caller = callerOf(row);
  caller.aliases = row.aliases ?? [];
  caller.limits = {
    readOnly,
    expiresAt: expiresAt && instantOf(expiresAt),
    publicKey,
    makerDisabled,
  };
  return caller;
}

/** Of the keys and people with these ids, those that may still sign in. */
export async function activeHolders(
  manager: EntityManager,
  ids: readonly string[],
): Promise<Caller[]> {
  const rows = await manager.query<HolderRow[]>(
    `SELECT ${HOLDER} FROM platform.api_keys k WHERE ${LIVE_KEY} AND id::text = ANY($1)
     UNION ALL
     SELECT id, name, role, organisation, json_build_object('id', id, 'name', name)
     FROM platform.users WHERE id::text = ANY($1) AND disabled_at IS NULL`,
    [ids],
  );
  return rows.map(callerOf);
}
