import type { EntityManager } from 'typeorm';
import { Refusal } from '#domain';
import { queryOne } from '../database/rows';
import { isSignedBy } from './public-key';

/** How far from real time a signature may say that it was made, either way. */
const VALID_SECONDS = 120;
const NONCE = /^[\x21-\x7e]{8,128}$/;

/** A signature as a request or a socket message gave it. Times are Unix seconds. */
export interface Proof {
  /** What must have been signed. */
  text: string;
  signature: string;
  created: number;
  expires?: number;
  nonce: string;
}

export function badSignature(detail: string): Refusal {
  return new Refusal('bad-signature', detail);
}

export function signatureNeeded(): Refusal {
  return new Refusal('signature-needed', 'This key works only with a signature by its holder.');
}

/** Accepts a proof once, on whichever instance sees it first. */
export async function spendProof(
  manager: EntityManager,
  keyId: string,
  publicKey: string,
  { text, signature, created, expires, nonce }: Proof,
): Promise<void> {
  if (!NONCE.test(nonce)) throw badSignature('The nonce must be 8 to 128 visible characters.');
  if (!isSignedBy(publicKey, text, signature)) {
    throw badSignature("It is not a signature of this request by the key's holder.");
  }
  // A nonce outlasts its signature, so that no replay can race its removal.
  const { now, isTimely, isNew } = await queryOne<{
    now: string;
    isTimely: boolean;
    isNew: boolean;
  }>(
    manager,
    `WITH clock AS (SELECT extract(epoch FROM clock_timestamp()) AS now),
       judged AS (SELECT now, abs(now - $3) <= $5 AND now <= coalesce($4, now) AS timely FROM clock),
       spent AS (
         INSERT INTO platform.spent_nonces
         SELECT $1, $2, to_timestamp(now + 3 * $5) FROM judged WHERE timely
         ON CONFLICT DO NOTHING RETURNING 1),
       forgotten AS (
         DELETE FROM platform.spent_nonces WHERE (key_id, nonce) IN (
           SELECT key_id, nonce FROM platform.spent_nonces WHERE kept_until < now()
           ORDER BY kept_until LIMIT 10 FOR UPDATE SKIP LOCKED))
     SELECT floor(now) AS now, timely AS "isTimely", EXISTS (SELECT FROM spent) AS "isNew" FROM judged`,
    [keyId, nonce, created, expires, VALID_SECONDS],
  );
  if (!isTimely) {
    throw badSignature(
      `It has expired, or was not created within ${VALID_SECONDS} seconds of now, which is ${now}. Check your clock.`,
    );
  }
  if (!isNew) throw badSignature('Its nonce has been used. Sign each attempt anew.');
}
