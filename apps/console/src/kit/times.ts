import { DateTime, FixedOffsetZone } from 'luxon';

export type Zone = 'UK' | 'CET';
/** An ISO instant, or milliseconds. */
export type Moment = string | number;
export interface Interval {
  start: string;
  end: string;
}

export const ZONES = { UK: 'Europe/London', CET: 'Europe/Brussels' } as const;
const NAMES = { UK: { 0: 'GMT', 60: 'BST' }, CET: { 60: 'CET', 120: 'CEST' } } as const;
const OFFSETS: Partial<Record<string, number>> = { Z: 0, UTC: 0, GMT: 0, BST: 60, CEST: 120 };

const STYLES = {
  full: 'd MMM yyyy, HH:mm',
  exact: 'd MMM yyyy, HH:mm:ss',
  day: 'ccc d MMM, HH:mm',
  time: 'HH:mm',
  seconds: 'HH:mm:ss',
} as const;
export type TimeStyle = keyof typeof STYLES;

export function inZone(moment: Moment, zone: Zone): DateTime {
  const ms = typeof moment === 'number' ? moment : Date.parse(moment);
  // British English would shorten September to four letters, and break the columns.
  return DateTime.fromMillis(ms, { zone: ZONES[zone], locale: 'en-US' });
}

export function instantOf(moment: Moment): string {
  return new Date(moment).toISOString().replace('.000', '');
}

/** GMT, BST, CET or CEST. */
export function zoneName(moment: Moment, zone: Zone): string {
  const names: Partial<Record<number, string>> = NAMES[zone];
  return names[inZone(moment, zone).offset] ?? zone;
}

export function formatTime(moment: Moment, zone: Zone, style: TimeStyle = 'full'): string {
  return `${inZone(moment, zone).toFormat(STYLES[style])} ${zoneName(moment, zone)}`;
}

/** "Thu 14 Jan, 17:00–18:00 GMT". Each end has its own zone where the clocks change between. */
export function formatPeriod(
  { start, end }: Interval,
  zone: Zone,
  style: TimeStyle = 'day',
): string {
  const [from, to] = [inZone(start, zone), inZone(end, zone)];
  const opening =
    from.offset === to.offset ? from.toFormat(STYLES[style]) : formatTime(start, zone, style);
  const withinDay = from.hasSame(to.minus(1), 'day') && to.diff(from).as('hours') < 23;
  if (withinDay) return `${opening}–${formatTime(end, zone, 'time')}`;
  return `${opening} – ${formatTime(end, zone, style === 'time' ? 'day' : style)}`;
}

/** A calendar date such as `2027-01-14`, which has no zone. */
export function formatDate(date: string): string {
  return DateTime.fromISO(date, { zone: 'utc', locale: 'en-US' }).toFormat('d MMM yyyy');
}

export function formatMonth(month: string): string {
  const first = DateTime.fromISO(month, { zone: 'utc', locale: 'en-US' });
  return /^\d{4}-\d\d$/.test(month) && first.isValid ? first.toFormat('MMMM yyyy') : month;
}

export function dateOf(moment: Moment, zone: Zone): string {
  return inZone(moment, zone).toFormat('yyyy-MM-dd');
}

/** "19m 42s", "3h 05m" or "2d 4h". With a colon, it could be taken for a time of day. */
export function formatDuration(ms: number): string {
  const seconds = Math.max(0, Math.ceil(ms / 1000));
  const [minutes, hours] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  const two = (count: number) => String(count).padStart(2, '0');
  if (hours === 0) return `${minutes}m ${two(seconds % 60)}s`;
  if (hours < 24) return `${hours}h ${two(minutes % 60)}m`;
  return `${Math.floor(hours / 24)}d ${hours % 24}h`;
}

/** An instant as it is typed. It names its zone, so it means the same wherever it is pasted. */
export function writeTime(moment: Moment, zone: Zone): string {
  const time = inZone(moment, zone);
  const format = time.second === 0 ? 'yyyy-MM-dd HH:mm' : 'yyyy-MM-dd HH:mm:ss';
  return `${time.toFormat(format)} ${zoneName(moment, zone)}`;
}

const TYPED =
  /^(?:(\d{4})-(\d\d?)-(\d\d?)|(\d\d?)[/.](\d\d?)[/.](\d{4}))[T, ]+(\d\d?):(\d\d)(?::(\d\d)(?:\.0+)?)? *(Z|UTC|GMT|BST|CES?T|[+-]\d\d:\d\d)?$/i;

export type TimeReading =
  { instant: string; fault?: undefined } | { instant?: undefined; fault: string };

/** Reads "2027-01-14 17:00" or "14/01/2027 17:00", in `zone` unless it names its own. */
export function readTime(text: string, zone: Zone): TimeReading {
  const match = TYPED.exec(text.trim());
  if (!match) return { fault: 'must be a date and time, such as 2027-01-14 17:00' };
  const [, y, m, d, day = d, month = m, year = y, hour, minute, second = '0', suffix] = match;
  const named = suffix?.toUpperCase();
  const offset = named === 'CET' ? 60 : OFFSETS[named ?? ''];
  const fixed = offset === undefined ? `UTC${named ?? ''}` : FixedOffsetZone.instance(offset);
  const parts = Object.entries({ year, month, day, hour, minute, second });
  const time = DateTime.fromObject(Object.fromEntries(parts.map(([k, v]) => [k, Number(v)])), {
    zone: named ? fixed : ZONES[zone],
  });
  if (!time.isValid) return { fault: 'is not a date and time that exists' };
  if (time.hour !== Number(hour) % 24) return { fault: 'is skipped when the clocks go forward' };
  // People write CET all year, and would be an hour out in summer.
  if (named === 'CET' && zoneName(time.toMillis(), 'CET') === 'CEST') {
    return { fault: 'is in summer time, so write CEST' };
  }
  if (time.getPossibleOffsets().length > 1) {
    const [winter, summer] = Object.values(NAMES[zone]) as [string, string];
    return { fault: `comes twice when the clocks go back, so add ${summer} or ${winter}` };
  }
  return { instant: instantOf(time.toMillis()) };
}
