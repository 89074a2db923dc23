import { DateTime, Info } from 'luxon';
import { DAY_MS, Decimal, MINUTE_MS } from '#domain';
import { FileRefusal, Refusal } from '../column';
import type { Cell } from '../grid';

/** A date and time as written, before any zone is applied. */
export interface WrittenTime {
  /** What the clock showed, counted as if it were UTC. */
  clockMs: number;
  /** Whatever followed the time: `BST`, `+01:00`, or nothing. */
  zone: string;
}

const MONTHS = Info.months('long', { locale: 'en-GB' }).map((name) => name.toLowerCase());
const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;

const DAY_FIRST = /^(?<day>\d\d?)([-/.]) ?(?<month>\d\d?)\2 ?(?<year>\d{4}|\d\d)(?![\d:])/;
const DATES = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)(?!\d)/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?=[T ])/,
  DAY_FIRST,
  /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/. ]*(?<month>[a-z]{3,9})[-/., ]*(?<year>\d{4}|\d\d)(?![\d:.])/i,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})(?!\d)/i,
];
const BEFORE_TIME = /^(?:T|,? (?:at |- )?|,)/i;
const TIMES = [
  /^(?<hour>\d\d?)([:.h])(?<minute>\d\d)(?:\2(?<second>\d\d)(?:[.,](?<fraction>\d{1,9}))?)?(?!\d)/,
  /^(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)?(?!\d)/,
  /^(?<hour>\d\d?)(?= ?[ap]\.?m)/i,
];
const HALF_OF_DAY = /^ ?([ap])\.?m\b\.?/i;

/** Excel's day numbers for the years 2000 to 2099. Any other number is not meant as a time. */
const SERIALS = { first: 36_526, last: 73_050, ofUnixEpoch: 25_569 };
/** With fewer decimals than this, a day number cannot tell one second from the next. */
const SERIAL_DECIMALS = 5;

const NOT_A_TIME = new Refusal('not-a-time', 'is not a date and time such as 14/07/2027 17:00');
export const MONTH_FIRST = new FileRefusal(
  'month-first-date',
  'has its month first: write every date day first, or as YYYY-MM-DD',
);

export function writtenTime({ text }: Cell): WrittenTime | Refusal {
  if (/^\d{5}([.,]\d{1,20})?$/.test(text)) return serialTime(new Decimal(text.replace(',', '.')));

  const weekday = WEEKDAY.exec(text);
  const dated = text.slice(weekday?.[0].length);
  const date = firstMatch(DATES, dated);
  if (!date) return NOT_A_TIME;
  const day = dayOf(date.fields, DAY_FIRST.test(dated));
  if (day instanceof Refusal) return day;
  if (weekday && weekday[1]?.toLowerCase() !== WEEKDAYS[day.weekday - 1]) {
    return new Refusal('not-a-time', 'names a day of the week that its date does not fall on');
  }
  // A date alone could mean the start of the day or, for an end, the whole of it.
  if (date.rest === '') return new Refusal('not-a-time', 'has no time of day');

  const time = firstMatch(TIMES, date.rest.replace(BEFORE_TIME, ''));
  if (!time) return NOT_A_TIME;
  const half = HALF_OF_DAY.exec(time.rest);
  const sinceMidnightMs = timeOfDayMs(time.fields, half?.[1]?.toLowerCase());
  if (sinceMidnightMs === undefined) return new Refusal('not-a-time', 'has no such time of day');
  const zone = time.rest.slice(half?.[0].length).trim();
  // Outside ISO 8601, `09:00-10:00` is a period, not a time ten hours behind UTC.
  if (/^- ?\d/.test(zone) && !/^\d{4}.*(T|:\d\d:\d\d)/.test(dated)) {
    return new Refusal('not-a-time', 'looks like a period: give one time, with GMT or BST if any');
  }
  return { clockMs: day.toMillis() + sinceMidnightMs, zone };
}

/** The day that a date such as `03/04/2027` would be with its month first, as `clockMs`. */
export function dayIfMonthFirst({ text }: Cell): number | undefined {
  const fields = DAY_FIRST.exec(text)?.groups;
  const day = fields && dayOf({ ...fields, day: fields.month, month: fields.day }, false);
  return day instanceof DateTime ? day.toMillis() : undefined;
}

type Fields = Partial<Record<string, string>>;

function firstMatch(
  patterns: readonly RegExp[],
  text: string,
): { fields: Fields; rest: string } | undefined {
  for (const pattern of patterns) {
    const match = pattern.exec(text);
    if (match?.groups) return { fields: match.groups, rest: text.slice(match[0].length) };
  }
  return undefined;
}

/** A file names the same few days again and again. */
const DAYS = new Map<number, DateTime>();
const MOST_DAYS_KEPT = 1000;

function dayOf({ year = '', month = '', day }: Fields, canSwap: boolean): DateTime | Refusal {
  const fullYear = Number(year.length === 2 ? `20${year}` : year);
  const monthNumber = /^\d/.test(month)
    ? Number(month)
    : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  if (fullYear < 2000 || fullYear > 2099) {
    return new Refusal('not-a-time', 'is not in the years 2000 to 2099');
  }
  if (DAYS.size >= MOST_DAYS_KEPT) DAYS.clear();
  const key = fullYear * 10_000 + monthNumber * 100 + Number(day);
  const date = DAYS.get(key) ?? DateTime.utc(fullYear, monthNumber, Number(day));
  if (date.isValid) {
    DAYS.set(key, date);
    return date;
  }
  const isMonthFirst = canSwap && DateTime.utc(fullYear, Number(day), monthNumber).isValid;
  return isMonthFirst ? MONTH_FIRST : new Refusal('not-a-time', 'is not a day in the calendar');
}

function timeOfDayMs(fields: Fields, half: string | undefined): number | undefined {
  const hour = Number(fields.hour);
  const [minute, second] = [Number(fields.minute ?? 0), Number(fields.second ?? 0)];
  if (minute > 59 || second > 59 || (half && (hour < 1 || hour > 12))) return undefined;
  const hours = half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
  const milliseconds = Number((fields.fraction ?? '').padEnd(3, '0').slice(0, 3));
  const ms = (hours * 60 + minute) * MINUTE_MS + second * 1000 + milliseconds;
  return ms > DAY_MS ? undefined : ms;
}

function serialTime(serial: Decimal): WrittenTime | Refusal {
  if (serial.lt(SERIALS.first) || serial.floor().gt(SERIALS.last)) return NOT_A_TIME;
  const seconds = serial.minus(SERIALS.ofUnixEpoch).times(DAY_MS / 1000);
  if (serial.decimalPlaces() < SERIAL_DECIMALS && !seconds.round().mod(60).isZero()) {
    return new FileRefusal('not-a-time', 'is a rounded Excel day number: format it as a date');
  }
  return { clockMs: seconds.round().toNumber() * 1000, zone: '' };
}
