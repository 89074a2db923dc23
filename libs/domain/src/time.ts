import { DateTime } from 'luxon';

/** ISO 8601 in UTC, with milliseconds only where there are some. Compare through `msOf`. */
export type Instant = string;

/** Includes `start` and excludes `end`. */
export interface Interval {
  start: Instant;
  end: Instant;
}

export const UK_ZONE = 'Europe/London';
/** Capacity products and continental prices run in it. */
export const CET_ZONE = 'Europe/Brussels';
export const MINUTE_MS = 60_000;
export const HALF_HOUR_MS = 30 * MINUTE_MS;
export const DAY_MS = 48 * HALF_HOUR_MS;
export const MAX_INTERVAL_DAYS = 400;

export const INSTANT_FORMAT =
  'must be an ISO 8601 time with an offset, such as "2027-01-14T17:00:00Z"';

const ISO_DATE = /^[12]\d{3}-\d{2}-\d{2}$/;
/** RFC 3339 allows a space for the `T`, and Python and PostgreSQL print one. */
const ISO_INSTANT =
  /^([12]\d{3}-\d{2}-\d{2})[T ]\d{2}:\d{2}(?::\d{2}(?:\.\d{1,9})?)?(?:Z|[+-]\d{2}:?\d{2})$/;

export function instantOf(time: number | Date): Instant {
  return new Date(time).toISOString().replace('.000Z', 'Z');
}

export function msOf(instant: Instant): number {
  return Date.parse(instant);
}

/** Whether this is a `YYYY-MM-DD` that exists. `Date.parse` alone rolls 30 February over. */
export function isDate(value: unknown): value is string {
  if (typeof value !== 'string' || !ISO_DATE.test(value)) return false;
  const ms = Date.parse(value);
  return !Number.isNaN(ms) && instantOf(ms).startsWith(value);
}

/** What most senders write, which is already in the form that is kept. */
const PLAIN_INSTANT =
  /^[12]\d{3}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T([01]\d|2[0-3]):[0-5]\d:[0-5]\dZ$/;

function isInMonth(plain: Instant): boolean {
  return plain.slice(8, 10) <= '28' || isDate(plain.slice(0, 10));
}

/** Reads an ISO 8601 time that states its offset. Anything else is `undefined`. */
export function parseInstant(value: unknown): Instant | undefined {
  if (typeof value !== 'string') return undefined;
  if (PLAIN_INSTANT.test(value)) return isInMonth(value) ? value : undefined;
  if (!isDate(ISO_INSTANT.exec(value)?.[1])) return undefined;
  const ms = Date.parse(value.replace(' ', 'T'));
  return Number.isNaN(ms) ? undefined : instantOf(ms);
}

export function isBefore(instant: Instant, other: Instant): boolean {
  return msOf(instant) < msOf(other);
}

export function plusMinutes(instant: Instant, minutes: number): Instant {
  return instantOf(msOf(instant) + Math.round(minutes * MINUTE_MS));
}

export function minutesBetween(from: Instant, to: Instant): number {
  return (msOf(to) - msOf(from)) / MINUTE_MS;
}

export function isOnHalfHour(instant: Instant): boolean {
  return msOf(instant) % HALF_HOUR_MS === 0;
}

export function halfHoursIn({ start, end }: Interval): number {
  return (msOf(end) - msOf(start)) / HALF_HOUR_MS;
}

/** The time that two intervals share, if any. */
export function overlapOf(a: Interval, b: Interval): Interval | undefined {
  const start = isBefore(a.start, b.start) ? b.start : a.start;
  const end = isBefore(a.end, b.end) ? a.end : b.end;
  return isBefore(start, end) ? { start, end } : undefined;
}

/** Formats an instant as a UK wall clock shows it, with Luxon's tokens. */
export function formatUkTime(instant: Instant, format: string): string {
  return DateTime.fromMillis(msOf(instant), { zone: UK_ZONE, locale: 'en-GB' }).toFormat(format);
}

export function ukDateOf(instant: Instant): string {
  return formatUkTime(instant, 'yyyy-MM-dd');
}
