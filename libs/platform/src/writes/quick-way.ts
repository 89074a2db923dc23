import type { EntityManager } from 'typeorm';
import type { Caller } from '../identity/caller';

/** A request that came with an idempotency key. */
export interface Keyed {
  organisation: string;
  idempotencyKey: string;
  requestSha256: string;
}

/** Whoever uses a key holds this lock, so a retry that overtakes its first attempt waits for it. */
export function keyLockOf({ organisation, idempotencyKey }: Keyed): string {
  return `reply:${organisation} ${idempotencyKey}`;
}

/** An outsider's. No other of the same organisation is under way at this instance. */
export interface QuickRequest {
  caller: Caller;
  params: object;
  body: unknown;
  keyed: Keyed | undefined;
}

/** For the usual case of a busy route, which is tried before the ordinary transaction. */
export interface QuickWay {
  /** Commits the change with its key and its entries, or else changes nothing and gives no reply. */
  attempt(request: QuickRequest): Promise<object | undefined>;
  /** The first reply, from what was stored with its key. */
  replay(manager: EntityManager, request: QuickRequest, stored: object): Promise<object>;
}
