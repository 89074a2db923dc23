import { DateTime } from 'luxon';
import { dateOf, instantOf, ZONES, type Interval } from '../../kit/times';

/** Midnight at the start of a CET day, or of a month such as `2027-01`. */
export const startOf = (date: string) =>
  DateTime.fromISO(date, { zone: ZONES.CET, locale: 'en-US' });

export const isDay = (text = '') => /^2\d{3}-\d\d-\d\d$/.test(text) && startOf(text).isValid;
export const isMonth = (text = '') => isDay(`${text}-01`);
export const dayOf = (moment: string | number) => dateOf(moment, 'CET');
export const plusDays = (day: string, days: number) =>
  dayOf(startOf(day).plus({ days }).toMillis());

export function intervalOf(date: string, length: { days: number } | { months: number }): Interval {
  const start = startOf(date);
  return { start: instantOf(start.toMillis()), end: instantOf(start.plus(length).toMillis()) };
}

export function timeUnitsOf({ start, end }: Interval, minutes: number): Interval[] {
  const [from, step] = [Date.parse(start), minutes * 60_000];
  return Array.from({ length: (Date.parse(end) - from) / step }, (_, index) => ({
    start: instantOf(from + index * step),
    end: instantOf(from + (index + 1) * step),
  }));
}

export const minutesOf = ({ start, end }: Interval) =>
  (Date.parse(end) - Date.parse(start)) / 60_000;

export function covers(outer: Interval, inner: Interval): boolean {
  return (
    Date.parse(outer.start) <= Date.parse(inner.start) &&
    Date.parse(inner.end) <= Date.parse(outer.end)
  );
}
