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

/** Cuts an interval at the ends of the settlement months that it crosses. */
export function splitByMonth(interval: Interval): (Interval & { month: Month })[] {
  const parts: (Interval & { month: Month })[] = [];
  for (let start = interval.start; isBefore(start, interval.end);) {
    const month = monthOf(start);
    const monthEnd = intervalOfMonth(month).end;
    const end = isBefore(monthEnd, interval.end) ? monthEnd : interval.end;
    parts.push({ month, start, end });
    start = end;
  }
  return parts;
}
