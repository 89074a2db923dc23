import { DateTime, type DurationLikeObject } from 'luxon';
import { CET_ZONE, instantOf, LONG_TERM_PRODUCTS, msOf } from '#domain';
import type { CapacityProduct, Instant, Interval } from '#domain';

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
