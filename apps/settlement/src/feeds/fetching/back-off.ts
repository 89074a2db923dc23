import { DAY_MS, MINUTE_MS, msOf, type Instant } from '#domain';
import type { Publisher } from '../publishers/publisher';

/** Why a call is worth trying again. */
export interface Setback {
  cause: string;
  /** A sign that the publisher has shut the caller out. */
  sign?: 'too-many-requests' | 'dropped';
  retryAfter?: string | null;
}

/** `Retry-After` is seconds or a date. A wild one must not silence a feed for good. */
function askedMs(retryAfter: string, now: Instant): number {
  const ms = /^\d+$/.test(retryAfter) ? 1000 * Number(retryAfter) : msOf(retryAfter) - msOf(now);
  return Number.isNaN(ms) ? 0 : Math.min(ms, DAY_MS);
}

/** The longest of our own back-off, the publisher's ban, and what its reply asks for. */
export function quietMsAfter(
  { sign, retryAfter }: Setback,
  { ban }: Publisher,
  backOffMs: number,
  now: Instant,
): number {
  const asked = askedMs(retryAfter ?? '', now);
  // A publisher that says how long to wait knows better than its documentation.
  const isBanned = sign === 'dropped' ? ban?.dropsConnections : sign !== undefined && asked <= 0;
  return Math.max(backOffMs, asked, ban && isBanned ? ban.minutes * MINUTE_MS : 0);
}
