import { DateTime, IANAZone, type Zone } from 'luxon';
import { DAY_MS, instantOf, MINUTE_MS, UK_ZONE, type Interval } from '#domain';

export const UK: Zone = IANAZone.create(UK_ZONE);
/** CET in winter and CEST in summer. */
export const CENTRAL_EUROPE: Zone = IANAZone.create('Europe/Brussels');

/** Asking for an offset is slow, and a file asks about the same few days again and again. */
const MIDNIGHT_OFFSETS = new Map<string, number>();

function offsetAtMidnight(zone: Zone, day: number): number {
  if (zone.isUniversal) return zone.offset(0);
  const key = `${zone.name} ${day}`;
  const offset = MIDNIGHT_OFFSETS.get(key) ?? zone.offset(day * DAY_MS);
  MIDNIGHT_OFFSETS.set(key, offset);
  return offset;
}

/**
 * When a zone's clocks show a time, earliest first: twice in autumn, never in spring. Luxon would
 * pick one of a repeated hour's two instants, and move a missing hour forward.
 */
export function instantsAt(zone: Zone, clockMs: number): number[] {
  const day = Math.floor(clockMs / DAY_MS);
  const [before, after] = [offsetAtMidnight(zone, day - 1), offsetAtMidnight(zone, day + 2)];
  if (before === after) return [clockMs - before * MINUTE_MS];
  return [before, after]
    .filter((offset) => zone.offset(clockMs - offset * MINUTE_MS) === offset)
    .map((offset) => clockMs - offset * MINUTE_MS);
}

export function dateIn(zone: Zone, ms: number): string {
  return DateTime.fromMillis(ms, { zone }).toFormat('yyyy-MM-dd');
}

export function intervalOf(startMs: number, minutes: number): Interval {
  return { start: instantOf(startMs), end: instantOf(startMs + minutes * MINUTE_MS) };
}

/** A period of a local day, counted from 1, unless the day is too short to have it. */
export function periodOfDay(
  zone: Zone,
  date: string,
  period: number,
  minutes: number,
): Interval | undefined {
  const [dayStart] = instantsAt(zone, Date.parse(date));
  const [dayEnd] = instantsAt(zone, Date.parse(date) + DAY_MS);
  if (dayStart === undefined || dayEnd === undefined || period < 1) return undefined;
  const startMs = dayStart + (period - 1) * minutes * MINUTE_MS;
  return startMs < dayEnd ? intervalOf(startMs, minutes) : undefined;
}
