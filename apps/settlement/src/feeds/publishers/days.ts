import { DateTime } from 'luxon';
import { DAY_MS, instantOf, msOf, plusDays, type Interval } from '#domain';
import type { FetchRange } from '../feed.dto';

export function dayCountOf({ from, to }: FetchRange): number {
  return (msOf(to) - msOf(from)) / DAY_MS + 1;
}

/** Cuts a range into runs of at most so many days. One that ends before it starts gives none. */
export function runsOf(range: FetchRange, mostDays: number): FetchRange[] {
  const runs: FetchRange[] = [];
  for (let from = range.from; from <= range.to; from = plusDays(from, mostDays)) {
    const to = plusDays(from, mostDays - 1);
    runs.push({ from, to: to < range.to ? to : range.to });
  }
  return runs;
}

/** The last hour of a UK day is the first of the next day on the Continent. */
export function cetDaysCovering({ from, to }: FetchRange): FetchRange {
  return { from, to: plusDays(to, 1) };
}

export function intervalOfDays({ from, to }: FetchRange, zone: string): Interval {
  const midnightOf = (date: string): string =>
    instantOf(DateTime.fromISO(date, { zone }).toMillis());
  return { start: midnightOf(from), end: midnightOf(plusDays(to, 1)) };
}

export function describeDays({ from, to }: FetchRange): string {
  return from === to ? from : `${from} to ${to}`;
}
