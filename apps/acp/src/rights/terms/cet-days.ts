import { DateTime } from 'luxon';
import { CET_ZONE, cetTimeOf, instantAtCet, instantOf, intervalOfCetDay, msOf } from '#domain';
import type { Instant, Interval } from '#domain';

/** Zone rules are slow to look up, and every request for a day asks about the same few times. */
const known = new Map<string, Instant>();
const MOST_KNOWN = 20_000;

/** A time that the spring change skips is taken an hour later, and a repeated one the first time. */
export function atCet(date: string, time: string): Instant {
  const key = `${date} ${time}`;
  const minutes = 60 * Number(time.slice(0, 2)) + Number(time.slice(3));
  // Luxon alone would choose between two repeated times by the season in which it is asked.
  const instant =
    known.get(key) ??
    instantAtCet({ date, minutes }) ??
    instantOf(DateTime.fromISO(`${date}T${time}`, { zone: CET_ZONE }).toMillis());
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(key, instant);
  return instant;
}

export function cetDayOf(instant: Instant): string {
  return cetTimeOf(instant).date;
}

/** The fewest whole CET days that cover an interval. */
export function cetDaysAround({ start, end }: Interval): Interval {
  return {
    start: intervalOfCetDay(cetDayOf(start)).start,
    end: intervalOfCetDay(cetDayOf(instantOf(msOf(end) - 1))).end,
  };
}
