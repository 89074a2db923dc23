import { DateTime } from 'luxon';
import { HALF_HOUR_MS, halfHoursIn, instantOf, msOf, plusDays, UK_ZONE, ukDateOf } from '#domain';
import type { Instant, Interval } from '#domain';

/** A GB settlement day runs from midnight to midnight, UK time: 46, 48 or 50 half hours. */
export function intervalOfDay(day: string): Interval {
  const midnightOf = (date: string): Instant =>
    instantOf(DateTime.fromISO(date, { zone: UK_ZONE }).toMillis());
  return { start: midnightOf(day), end: midnightOf(plusDays(day, 1)) };
}

export function settlementDaysOf({ start, end }: Interval): string[] {
  const [days, last] = [[] as string[], ukDateOf(instantOf(msOf(end) - 1))];
  for (let day = ukDateOf(start); day <= last; day = plusDays(day, 1)) days.push(day);
  return days;
}

/** The start of each half hour. */
export function halfHourStartsOf(interval: Interval): Instant[] {
  const first = msOf(interval.start);
  return Array.from({ length: halfHoursIn(interval) }, (_, n) =>
    instantOf(first + n * HALF_HOUR_MS),
  );
}

/** The fewest whole half hours that cover some intervals and all that lies between them. */
export function halfHoursAround(intervals: readonly [Interval, ...Interval[]]): Interval {
  const first = intervals.reduce((ms, { start }) => Math.min(ms, msOf(start)), Infinity);
  const last = intervals.reduce((ms, { end }) => Math.max(ms, msOf(end)), -Infinity);
  return {
    start: instantOf(Math.floor(first / HALF_HOUR_MS) * HALF_HOUR_MS),
    end: instantOf(Math.ceil(last / HALF_HOUR_MS) * HALF_HOUR_MS),
  };
}
