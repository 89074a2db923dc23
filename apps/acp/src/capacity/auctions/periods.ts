import { DateTime, type DurationLikeObject } from 'luxon';
import { CET_ZONE, instantOf, LONG_TERM_PRODUCTS, minutesBetween, msOf } from '#domain';
import { plusMinutes, type CapacityProduct, type Instant, type Interval } from '#domain';

const DAY = { format: 'yyyy-MM-dd', length: { days: 1 }, example: '2027-01-14' };

/** How each product's periods are named. All run from midnight to midnight, CET. */
const PERIODS: Record<
  CapacityProduct,
  { format: string; length: DurationLikeObject; example: string }
> = {
  yearly: { format: 'yyyy', length: { years: 1 }, example: '2027' },
  quarterly: { format: "yyyy-'Q'q", length: { quarters: 1 }, example: '2027-Q1' },
  monthly: { format: 'yyyy-MM', length: { months: 1 }, example: '2027-01' },
  weekly: { format: "kkkk-'W'WW", length: { weeks: 1 }, example: '2027-W03' },
  'day-ahead': DAY,
  intraday: DAY,
};

export function isLongTerm(product: CapacityProduct): boolean {
  return LONG_TERM_PRODUCTS.some((each) => each === product);
}

export function exampleOfPeriod(product: CapacityProduct): string {
  return PERIODS[product].example;
}

/** The period that an instant falls in. */
export function periodAt(product: CapacityProduct, instant: Instant): string {
  return DateTime.fromMillis(msOf(instant), { zone: CET_ZONE }).toFormat(PERIODS[product].format);
}

function startOf(product: CapacityProduct, period: string): DateTime {
  return DateTime.fromFormat(period, PERIODS[product].format, { zone: CET_ZONE });
}

export function isPeriod(product: CapacityProduct, period: string): boolean {
  const start = startOf(product, period);
  return /^2\d{3}/.test(period) && start.toFormat(PERIODS[product].format) === period;
}

export function intervalOfPeriod(product: CapacityProduct, period: string): Interval {
  const start = startOf(product, period);
  const end = start.plus(PERIODS[product].length);
  return { start: instantOf(start.toMillis()), end: instantOf(end.toMillis()) };
}

export function periodAfter(product: CapacityProduct, period: string): string {
  return periodAt(product, intervalOfPeriod(product, period).end);
}

/** Every CET month that an interval touches. */
export function cetMonthsIn({ start, end }: Interval): string[] {
  const month = periodAt('monthly', start);
  const next = intervalOfPeriod('monthly', month).end;
  return msOf(next) < msOf(end) ? [month, ...cetMonthsIn({ start: next, end })] : [month];
}

export function unitsIn({ start, end }: Interval, minutes: number): Interval[] {
  return Array.from({ length: minutesBetween(start, end) / minutes }, (_, index) => ({
    start: plusMinutes(start, index * minutes),
    end: plusMinutes(start, (index + 1) * minutes),
  }));
}

/** A time on a CET clock's face. One in the missing spring hour comes an hour later. */
export function atCet(day: Instant, daysBefore: number, time: string): Instant {
  const [hour, minute] = time.split(':').map(Number);
  const date = DateTime.fromMillis(msOf(day), { zone: CET_ZONE }).minus({ days: daysBefore });
  return instantOf(date.set({ hour, minute }).toMillis());
}
