import type { EntityManager } from 'typeorm';
import { instantOf, type MailboxName } from '#domain';
import { lock } from '../database/locks';
import { oneLine } from '../mail/header-text';
import { decrypt } from '../secrets/stored-secret';
import type { Write } from '../writes/write';
import { secondsToWait } from './back-off';
import type { Claimed, Outcome, Route } from './channel';

/** A live instance renews its claims each second, so only a dead one's run out. */
const CLAIM_END = "clock_timestamp() + interval '10 seconds'";
const IS_DUE = `status = 'pending' AND next_attempt_at <= (SELECT platform.now())
  AND (claimed_until IS NULL OR claimed_until < clock_timestamp())`;

type ClaimedRow = Omit<Claimed, 'createdAt'> & { createdAt: Date; sealed: string | null };

export async function isAnythingDue(manager: EntityManager): Promise<boolean> {
  const due = await manager.query<unknown[]>(
    `SELECT FROM platform.deliveries WHERE ${IS_DUE} LIMIT 1`,
  );
  return due.length > 0;
}

/** Takes the oldest due delivery of each idle receiver, as far as each route has room. */
export async function claimDue(
  transaction: EntityManager,
  mailboxInUse: MailboxName,
  room: Record<Route, number>,
): Promise<Claimed[]> {
  await lock(transaction, 'outbox-claims');
  const rows = await transaction.query<ClaimedRow[]>(
    `WITH routed AS (
       SELECT position, receiver, failures, ${IS_DUE} AS is_due,
         CASE channel WHEN 'email' THEN coalesce(mailbox, $1) ELSE channel END AS route
       FROM platform.deliveries WHERE status = 'pending'
     ), firsts AS (
       SELECT DISTINCT ON (route, receiver) position, route, failures FROM routed
       WHERE is_due AND NOT EXISTS (
         SELECT FROM platform.deliveries busy
         WHERE busy.receiver = routed.receiver AND busy.claimed_until >= clock_timestamp()
           AND coalesce(busy.last_mailbox, 'webhook') = routed.route)
       ORDER BY route, receiver, position
     ), ranked AS (
       SELECT position AS id, route,
         row_number() OVER (PARTITION BY route ORDER BY failures, position) AS place
       FROM firsts
     ), claimed AS (
       UPDATE platform.deliveries
       SET claimed_until = ${CLAIM_END}, attempts = attempts + 1,
         last_mailbox = nullif(route, 'webhook')
       FROM ranked WHERE position = id AND place <= ($2::json->>route)::integer AND ${IS_DUE}
       RETURNING id, channel, route, attempts, failures, recipients, accepted, holder, organisation,
         webhook, event_type AS "eventType", message_id AS "messageId", content,
         sealed_content AS sealed, created_at AS "createdAt"
     ) SELECT * FROM claimed ORDER BY id`,
    [mailboxInUse, JSON.stringify(room)],
  );
  return rows.map(({ sealed, ...row }) => ({
    ...row,
    content: sealed === null ? row.content : Buffer.from(decrypt(sealed)),
    createdAt: instantOf(row.createdAt),
  }));
}

export async function renewClaims(manager: EntityManager, claims: Claimed[]): Promise<void> {
  if (claims.length === 0) return;
  await manager.query(
    `UPDATE platform.deliveries SET claimed_until = ${CLAIM_END} WHERE position IN (
       SELECT position FROM platform.deliveries
       WHERE (position, attempts) IN (SELECT * FROM unnest($1::integer[], $2::integer[]))
         AND claimed_until IS NOT NULL
       FOR UPDATE SKIP LOCKED)`,
    [claims.map(({ id }) => id), claims.map(({ attempts }) => attempts)],
  );
}

/** Records an attempt's outcome, unless another has taken over. What arrived was not withdrawn. */
export async function endClaim(write: Write, claim: Claimed, outcome: Outcome): Promise<void> {
  const wait = outcome.status === 'pending' ? secondsToWait(claim.failures + 1) : undefined;
  const status = outcome.status === 'pending' && wait === undefined ? 'failed' : outcome.status;
  const error = outcome.error === undefined ? null : oneLine(outcome.error);
  const [, ended] = await write.manager.query<[unknown, number]>(
    `UPDATE platform.deliveries
     SET status = $3, last_error = $4, accepted = accepted || $5::text[], claimed_until = NULL,
       failures = failures + ($3 <> 'delivered')::integer,
       next_attempt_at = platform.now() + make_interval(secs => $6),
       ended_at = CASE WHEN $3 <> 'pending' THEN platform.now() END,
       sealed_content = CASE WHEN $3 NOT IN ('delivered', 'withdrawn') THEN sealed_content END
     WHERE position = $1 AND attempts = $2
       AND (status = 'pending' OR $3 = 'delivered')`,
    [claim.id, claim.attempts, status, error, outcome.accepted ?? [], wait],
  );
  // The notice of a failure can fail too, and telling of that would never end.
  if (ended > 0 && status === 'failed' && claim.eventType !== 'delivery.failed') {
    write.record('delivery.failed', {
      delivery: claim.id,
      channel: claim.channel,
      error: error ?? '',
    });
  }
}
