import { DateTime } from 'luxon';
import { CET_ZONE, cetTimeOf, instantOf, intervalOfCetDay, msOf } from '#domain';
import type { Instant, Interval } from '#domain';

/** A time that the spring change skips is taken an hour later, and a repeated one the first time. */
export function atCet(day: string, time: string): Instant {
  return instantOf(DateTime.fromISO(`${day}T${time}`, { zone: CET_ZONE }).toMillis());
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
