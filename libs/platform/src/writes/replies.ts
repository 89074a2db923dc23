import type { EntityManager } from 'typeorm';
import { Refusal } from '#domain';
import { lock } from '../database/locks';
import { keyLockOf, type Keyed } from './quick-way';

/** Holds a key until the transaction ends, and gives the reply that it has had, if any. */
export async function firstReplyTo(
  manager: EntityManager,
  keyed: Keyed,
): Promise<object | undefined> {
  await lock(manager, keyLockOf(keyed));
  // Locking the row is a write, so a replay too waits for a synchronous standby. A mere read
  // could acknowledge a commit that only the primary has.
  const [first] = await manager.query<{ request_sha256: string; reply: object }[]>(
    `SELECT request_sha256, reply FROM platform.replies
     WHERE organisation = $1 AND idempotency_key = $2 FOR UPDATE`,
    [keyed.organisation, keyed.idempotencyKey],
  );
  if (!first || first.request_sha256 === keyed.requestSha256) return first?.reply;
  throw new Refusal('idempotency-conflict', 'Use a new key for each different request.');
}

export async function keepReply(
  manager: EntityManager,
  { organisation, idempotencyKey, requestSha256 }: Keyed,
  reply: object,
  secrets: readonly string[],
): Promise<void> {
  const kept = Object.entries(reply).filter(([name]) => !secrets.includes(name));
  await manager.query('INSERT INTO platform.replies VALUES ($1, $2, $3, $4)', [
    organisation,
    idempotencyKey,
    requestSha256,
    JSON.stringify(Object.fromEntries(kept)),
  ]);
}
