import { intervalOfPeriod, isPeriod, periodAfter } from './periods';

it.each([
  ['yearly', '2027', '2026-12-31T23:00:00Z', '2027-12-31T23:00:00Z', '2028'],
  ['quarterly', '2027-Q4', '2027-09-30T22:00:00Z', '2027-12-31T23:00:00Z', '2028-Q1'],
  ['monthly', '2027-03', '2027-02-28T23:00:00Z', '2027-03-31T22:00:00Z', '2027-04'],
  ['weekly', '2026-W53', '2026-12-27T23:00:00Z', '2027-01-03T23:00:00Z', '2027-W01'],
  ['day-ahead', '2027-03-28', '2027-03-27T23:00:00Z', '2027-03-28T22:00:00Z', '2027-03-29'],
] as const)('runs the %s period %s by the CET calendar', (product, period, start, end, next) => {
  expect(isPeriod(product, period)).toBe(true);
  expect(intervalOfPeriod(product, period)).toEqual({ start, end });
  expect(periodAfter(product, period)).toBe(next);
});

it.each([
  ['yearly', '27'],
  ['quarterly', '2027-Q5'],
  ['monthly', '2027-1'],
  ['weekly', '2027-W53'],
  ['intraday', '2027-02-29'],
] as const)('knows no %s period %s', (product, period) => {
  expect(isPeriod(product, period)).toBe(false);
});
