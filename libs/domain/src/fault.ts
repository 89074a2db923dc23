import { DAY_MS, isBefore, isDate, isOnHalfHour, MAX_INTERVAL_DAYS, msOf } from './time';
import type { Interval } from './time';

/** One thing wrong with one value. The message reads on from the path. */
export interface Fault {
  path: string;
  code: string;
  message: string;
}

/** Writes `['bids', 3, 'price']` as `bids[3].price`. */
export function pathOf(...steps: readonly PropertyKey[]): string {
  return steps.reduce<string>((path, step) => {
    if (typeof step === 'number') return `${path}[${step}]`;
    return path === '' ? String(step) : `${path}.${String(step)}`;
  }, '');
}

export const MAX_FAULTS = 1000;

/** One mistake made in every row must not give a refusal far larger than the input. */
export function firstFaults(faults: readonly Fault[], path: string): Fault[] {
  if (faults.length <= MAX_FAULTS) return [...faults];
  const message = `has more than ${MAX_FAULTS} faults, and only the first are named`;
  return [...faults.slice(0, MAX_FAULTS), { path, code: 'too-many-faults', message }];
}

const FAULTS_IN_A_SUMMARY = 10;

export function summariseFaults(faults: readonly Fault[]): string {
  const shown = faults.slice(0, FAULTS_IN_A_SUMMARY);
  const text = shown.map(({ path, message }) => `${path} ${message}`.trim()).join('; ');
  return shown.length < faults.length ? `${text}; and ${faults.length - shown.length} more` : text;
}

/** Checks the order and length of an interval, where both its ends could be read. */
export function intervalFaults({ start, end }: Partial<Interval>, at = ''): Fault[] {
  if (start === undefined || end === undefined) return [];
  const path = pathOf(at, 'end');
  if (!isBefore(start, end)) {
    return [{ path, code: 'end-not-after-start', message: 'must be later than the start' }];
  }
  if (msOf(end) - msOf(start) > MAX_INTERVAL_DAYS * DAY_MS) {
    const message = `must be within ${MAX_INTERVAL_DAYS} days of the start`;
    return [{ path, code: 'interval-too-long', message }];
  }
  return [];
}

/** The same, for an interval that must be made of whole settlement periods. */
export function halfHourFaults(interval: Partial<Interval>, at = ''): Fault[] {
  const offTheHalfHour = (['start', 'end'] as const).filter((name) => {
    const instant = interval[name];
    return instant !== undefined && !isOnHalfHour(instant);
  });
  return [
    ...offTheHalfHour.map((name) => ({
      path: pathOf(at, name),
      code: 'not-on-half-hour',
      message: 'must be on the hour or the half hour',
    })),
    ...intervalFaults(interval, at),
  ];
}

/** A month is settled on one set of terms, so they change only when a month begins. */
export function firstOfMonthFaults(path: string, date: string | undefined): Fault[] {
  if (date === undefined || (isDate(date) && date.endsWith('-01'))) return [];
  const message = 'must be the first day of a month, such as "2027-01-01"';
  return [{ path, code: 'not-first-of-month', message }];
}
