import type { EntityManager } from 'typeorm';
import { Refusal } from '#domain';
import { lock } from '../database/locks';
import { queryOne } from '../database/rows';

/** A request that came with an idempotency key. */
export interface Keyed {
  organisation: string;
  idempotencyKey: string;
  requestSha256: string;
}

function lockNameOf({ organisation, idempotencyKey }: Keyed): string {
  return `reply:${organisation} ${idempotencyKey}`;
}

/** Holds a key, and gives its first reply. A retry that overtakes its first attempt waits here. */
export async function holdKey<Reply>(
  manager: EntityManager,
  keyed: Keyed,
): Promise<Reply | undefined> {
  await lock(manager, lockNameOf(keyed));
  // Locking the row is a write, so a replay too waits for a synchronous standby. A mere read
  // could acknowledge a commit that only the primary has.
  const [first] = await manager.query<{ request_sha256: string; reply: Reply }[]>(
    `SELECT request_sha256, reply FROM platform.replies
     WHERE organisation = $1 AND idempotency_key = $2 FOR UPDATE`,
    [keyed.organisation, keyed.idempotencyKey],
  );
  if (!first || first.request_sha256 === keyed.requestSha256) return first?.reply;
  throw new Refusal('idempotency-conflict', 'Use a new key for each different request.');
}

/**
 * Holds, without waiting, those keys that are free and unused. One whose first use commits during
 * this very statement is missed here, and then stopped by the table's primary key.
 */
export async function holdUnusedKeys(manager: EntityManager, keys: Keyed[]): Promise<Set<Keyed>> {
  if (keys.length === 0) return new Set();
  const { places } = await queryOne<{ places: number[] | null }>(
    manager,
    `SELECT array_agg(place::integer) AS places
     FROM unnest($1::text[], $2::text[], $3::text[]) WITH ORDINALITY AS asked (owner, key, lock, place)
     WHERE pg_try_advisory_xact_lock(hashtextextended(lock, 0))
       AND (SELECT true FROM platform.replies WHERE organisation = owner AND idempotency_key = key) IS NULL`,
    [
      keys.map((each) => each.organisation),
      keys.map((each) => each.idempotencyKey),
      keys.map(lockNameOf),
    ],
  );
  return new Set(places?.flatMap((place) => keys[place - 1] ?? []));
}

export async function keepReplies(
  manager: EntityManager,
  replies: (Keyed & { reply: object })[],
): Promise<void> {
  if (replies.length === 0) return;
  const rows = replies.map((_, row) => `(${[1, 2, 3, 4].map((n) => `$${4 * row + n}`).join()})`);
  await manager.query(
    `INSERT INTO platform.replies (organisation, idempotency_key, request_sha256, reply, at)
     SELECT owner, key, digest, reply::json, (SELECT platform.now())
     FROM (VALUES ${rows.join()}) AS kept (owner, key, digest, reply)`,
    replies.flatMap((each) => [
      ...[each.organisation, each.idempotencyKey, each.requestSha256],
      JSON.stringify(each.reply),
    ]),
  );
}
