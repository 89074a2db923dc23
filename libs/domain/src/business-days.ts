import assert from 'node:assert/strict';
import type { Month } from './settlement-month';
import { DAY_MS } from './time';

/** Holidays that a proclamation moved, from the day that the rule gives. */
const MOVED_HOLIDAYS: Readonly<Record<string, string>> = {
  '1995-05-01': '1995-05-08', // VE Day, 50 years
  '2002-05-27': '2002-06-04', // Golden Jubilee
  '2012-05-28': '2012-06-04', // Diamond Jubilee
  '2020-05-04': '2020-05-08', // VE Day, 75 years
  '2022-05-30': '2022-06-02', // Platinum Jubilee
};

const SPECIAL_HOLIDAYS = [
  '1981-07-29', // Royal wedding
  '1999-12-31', // Millennium
  '2002-06-03', // Golden Jubilee
  '2011-04-29', // Royal wedding
  '2012-06-05', // Diamond Jubilee
  '2022-06-03', // Platinum Jubilee
  '2022-09-19', // State funeral
  '2023-05-08', // Coronation
];

const HOLIDAYS_IN_A_FULL_YEAR = 8;

export function plusDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

export function plusMonths(month: Month, months: number): Month {
  const first = new Date(`${month}-01`);
  first.setUTCMonth(first.getUTCMonth() + months);
  return first.toISOString().slice(0, 7);
}

/** Sunday is 0. */
function dayOfWeek(date: string): number {
  const day = new Date(date).getUTCDay();
  assert(!Number.isNaN(day), `${date} is not a date`);
  return day;
}

function isWeekend(date: string): boolean {
  return dayOfWeek(date) % 6 === 0;
}

function weekdayFrom(date: string): string {
  return isWeekend(date) ? weekdayFrom(plusDays(date, 1)) : date;
}

function mondayFrom(date: string): string {
  return plusDays(date, (8 - dayOfWeek(date)) % 7);
}

/** The anonymous Gregorian computus. */
function easterSundayOf(year: number): string {
  const [cycle, century, rest] = [year % 19, Math.floor(year / 100), year % 100];
  const lunar = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const toFullMoon = (19 * cycle + century - Math.floor(century / 4) - lunar + 15) % 30;
  const leaps = 2 * (century % 4) + 2 * Math.floor(rest / 4) - (rest % 4);
  const toSunday = (32 + leaps - toFullMoon) % 7;
  const weeksBack = Math.floor((cycle + 11 * toFullMoon + 22 * toSunday) / 451);
  return plusDays(`${year}-03-22`, toFullMoon + toSunday - 7 * weeksBack);
}

/** The pattern that has held since 1978. A holiday at a weekend moves to the next free weekday. */
function holidaysByRule(year: string): string[] {
  const easter = easterSundayOf(Number(year));
  const christmas = weekdayFrom(`${year}-12-25`);
  const usual = [
    weekdayFrom(`${year}-01-01`),
    plusDays(easter, -2),
    plusDays(easter, 1),
    mondayFrom(`${year}-05-01`),
    mondayFrom(`${year}-05-25`),
    mondayFrom(`${year}-08-25`),
    christmas,
    weekdayFrom(plusDays(christmas, 1)),
  ];
  return [...usual.map((date) => MOVED_HOLIDAYS[date] ?? date), ...SPECIAL_HOLIDAYS];
}

/** Business days in England and Wales. Dates are `YYYY-MM-DD`. */
export class BusinessCalendar {
  private readonly closedByYear = new Map<string, ReadonlySet<string>>();

  /**
   * @param announced GOV.UK's dates. Those of a full year replace the rule, since a holiday may
   * have been moved; fewer add to it.
   * @param extraClosed Further days on which no business is done.
   */
  constructor(
    private readonly announced: readonly string[] = [],
    private readonly extraClosed: readonly string[] = [],
  ) {}

  isBusinessDay(date: string): boolean {
    return !isWeekend(date) && !this.closedIn(date.slice(0, 4)).has(date);
  }

  /** Counts from 1, and runs on into the next month if this one has too few. */
  businessDayOf(month: Month, n: number): string {
    assert(n >= 1, 'business days count from 1');
    return this.plusBusinessDays(plusDays(`${month}-01`, -1), n);
  }

  /** The date itself is not counted. A negative count goes back. */
  plusBusinessDays(date: string, n: number): string {
    assert(Number.isInteger(n), 'business days are whole');
    let day = date;
    for (let left = Math.abs(n); left > 0;) {
      day = plusDays(day, Math.sign(n));
      if (this.isBusinessDay(day)) left -= 1;
    }
    return day;
  }

  private closedIn(year: string): ReadonlySet<string> {
    const known = this.closedByYear.get(year);
    if (known) return known;
    const announced = new Set(this.announced.filter((date) => date.startsWith(year)));
    const computed = announced.size >= HOLIDAYS_IN_A_FULL_YEAR ? [] : holidaysByRule(year);
    const closed = new Set([...computed, ...announced, ...this.extraClosed]);
    this.closedByYear.set(year, closed);
    return closed;
  }
}
