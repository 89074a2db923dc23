import { DateTime } from 'luxon';
import { plusDays, plusMonths } from './business-days';
import type { Month } from './settlement-month';
import { CET_ZONE, instantOf, msOf, type Instant, type Interval } from './time';

/** What a wall clock on the Continent shows. */
export interface CetTime {
  date: string;
  /** Since midnight, by the clock's face. */
  minutes: number;
}

export function cetTimeOf(instant: Instant): CetTime {
  const time = DateTime.fromMillis(msOf(instant), { zone: CET_ZONE });
  return { date: time.toFormat('yyyy-MM-dd'), minutes: 60 * time.hour + time.minute };
}

/** The first of the two in the repeated autumn hour, and none in the missing spring hour. */
export function instantAtCet({ date, minutes }: CetTime): Instant | undefined {
  const onFace = Date.parse(date) + minutes * 60_000;
  return [2, 1]
    .map((offsetHours) => instantOf(onFace - offsetHours * 3_600_000))
    .find((instant) => cetTimeOf(instant).minutes === minutes);
}

function cetMidnightOf(date: string): Instant {
  return instantOf(DateTime.fromISO(date, { zone: CET_ZONE }).toMillis());
}

function lastCetDateOf({ end }: Interval): string {
  return cetTimeOf(instantOf(msOf(end) - 1)).date;
}

/** Of 23, 24 or 25 hours. */
export function intervalOfCetDay(date: string): Interval {
  return { start: cetMidnightOf(date), end: cetMidnightOf(plusDays(date, 1)) };
}

export function cetMonthOf(instant: Instant): Month {
  return cetTimeOf(instant).date.slice(0, 7);
}

export function intervalOfCetMonth(month: Month): Interval {
  return { start: cetMidnightOf(`${month}-01`), end: cetMidnightOf(`${plusMonths(month, 1)}-01`) };
}

/** Every CET day that an interval touches. */
export function cetDaysOf(interval: Interval): string[] {
  const days: string[] = [];
  const last = lastCetDateOf(interval);
  for (let day = cetTimeOf(interval.start).date; day <= last; day = plusDays(day, 1)) {
    days.push(day);
  }
  return days;
}

/** Every CET month that an interval touches. */
export function cetMonthsOf(interval: Interval): Month[] {
  return [...new Set(cetDaysOf(interval).map((day) => day.slice(0, 7)))];
}
