import type { EntityManager } from 'typeorm';
import { instantOf, Refusal } from '#domain';
import type { Delivery, DeliveryQuery } from './delivery.dto';

type Times = 'createdAt' | 'nextAttemptAt' | 'endedAt';
interface Row extends Omit<Delivery, Times | 'eventSeq'> {
  createdAt: Date;
  nextAttemptAt: Date | null;
  endedAt: Date | null;
  eventSeq: string | null;
}

export interface DeliverySelection extends DeliveryQuery {
  ids?: readonly number[];
  holder?: string;
}

/** Newest first. It never reads what a delivery says. */
export async function readDeliveries(
  manager: EntityManager,
  selection: DeliverySelection,
): Promise<Delivery[]> {
  const { ids, holder, status, channel, webhook, organisation, to } = selection;
  const { eventType, eventSeq, after, limit } = selection;
  const rows = await manager.query<Row[]>(
    `SELECT position AS id, channel, status, recipients AS "to", organisation, subject, sealed,
       message_id AS "messageId", event_seq AS "eventSeq", event_type AS "eventType", webhook,
       last_mailbox AS mailbox, attempts, last_error AS "lastError", created_at AS "createdAt",
       next_attempt_at AS "nextAttemptAt", ended_at AS "endedAt"
     FROM platform.deliveries
     WHERE ($1::integer[] IS NULL OR position = ANY($1))
       AND ($2::text IS NULL OR holder = $2)
       AND ($3::text IS NULL OR status = $3)
       AND ($4::text IS NULL OR channel = $4)
       AND ($5::integer IS NULL OR webhook = $5)
       AND ($6::text IS NULL OR organisation = $6)
       AND ($7::text IS NULL OR strpos(lower(array_to_string(recipients, ' ')), lower($7)) > 0)
       AND ($8::text IS NULL OR event_type = $8)
       AND ($9::bigint IS NULL OR event_seq = $9)
       AND ($10::bigint IS NULL OR position < $10)
     ORDER BY position DESC LIMIT $11`,
    [ids, holder, status, channel, webhook, organisation, to, eventType, eventSeq, after, limit],
  );
  return rows.map((row) => ({
    ...row,
    eventSeq: row.eventSeq === null ? null : Number(row.eventSeq),
    createdAt: instantOf(row.createdAt),
    nextAttemptAt: row.nextAttemptAt && instantOf(row.nextAttemptAt),
    endedAt: row.endedAt && instantOf(row.endedAt),
  }));
}

/** With a holder, another's delivery is not found. */
export async function findDelivery(
  manager: EntityManager,
  id: number,
  holder?: string,
): Promise<Delivery> {
  const [delivery] = await readDeliveries(manager, { ids: [id], holder });
  if (!delivery) throw new Refusal('not-found', 'There is no such delivery.');
  return delivery;
}

/** Stops what has not reached a holder's webhook, or with none their email address. */
export async function withdrawUndelivered(
  manager: EntityManager,
  holder: string,
  webhook: number | null,
  reason: string,
): Promise<void> {
  await manager.query(
    `UPDATE platform.deliveries
     SET status = 'withdrawn', next_attempt_at = NULL, ended_at = platform.now(),
       last_error = concat_ws('. Before that: ', $3::text, last_error)
     WHERE holder = $1 AND webhook IS NOT DISTINCT FROM $2::integer
       AND status IN ('pending', 'failed')`,
    [holder, webhook, reason],
  );
}
