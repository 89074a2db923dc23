import { DateTime } from 'luxon';
import { formatUkTime, instantOf, isBefore, isDate, UK_ZONE } from './time';
import type { Instant, Interval } from './time';

/** `YYYY-MM`. GB settlement months run from midnight to midnight, UK time. */
export type Month = string;

export function isMonth(value: string): boolean {
  return isDate(`${value}-01`);
}

export function monthOf(instant: Instant): Month {
  return formatUkTime(instant, 'yyyy-MM');
}

export function intervalOfMonth(month: Month): Interval {
  const start = DateTime.fromISO(`${month}-01`, { zone: UK_ZONE });
  return {
    start: instantOf(start.toMillis()),
    end: instantOf(start.plus({ months: 1 }).toMillis()),
  };
}

/** Such as "March 2022". */
export function formatMonth(month: Month): string {
  return formatUkTime(intervalOfMonth(month).start, 'MMMM yyyy');
}

/** Every month that an interval touches. */
export function monthsOf({ start, end }: Interval): Month[] {
  const month = monthOf(start);
  const next = intervalOfMonth(month).end;
  return isBefore(next, end) ? [month, ...monthsOf({ start: next, end })] : [month];
}
