import { formatUkTime, parseInstant, ukDateOf, type Instant, type Interval } from '#domain';
import { oneLine } from '../../mail/header-text';

const MAX_ITEMS = 50;
const UNITS: Record<string, string> = { mw: 'MW', mwh: 'MWh', ntc: 'NTC', gtma: 'GTMA' };

/** `capacity-auction.opened` or `bidDeadline`, as words. */
export function sentenceOf(name: string): string {
  const words = name.split(/[.\-_]|(?=[A-Z])/).map((word) => word.toLowerCase());
  const text = words.map((word) => (Object.hasOwn(UNITS, word) ? UNITS[word] : word)).join(' ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Seconds are shown where there are some, as a deadline may have them. */
export function ukClock(instant: Instant): string {
  const hasSeconds = formatUkTime(instant, 'ss') !== '00';
  const zone = formatUkTime(instant, 'Z') === '+1' ? 'BST' : 'GMT';
  return `${formatUkTime(instant, hasSeconds ? 'HH:mm:ss' : 'HH:mm')} ${zone}`;
}

export function ukTime(instant: Instant): string {
  return `${formatUkTime(instant, 'ccc d LLL yyyy')} ${ukClock(instant)}`;
}

export function ukPeriod({ start, end }: Interval): string {
  return `${ukTime(start)} to ${ukDateOf(start) === ukDateOf(end) ? ukClock(end) : ukTime(end)}`;
}

export function money(amount: string, currency: string): string {
  const [whole = '', ...fraction] = amount.split('.');
  return `${currency} ${[whole.replace(/\B(?=(\d{3})+$)/g, ','), ...fraction].join('.')}`;
}

/** Any value on one line, so that nobody's text can pass for a line of the notice. */
export function inWords(value: unknown): string {
  if (value === null || value === undefined) return 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number') return String(value);
  if (typeof value === 'string') {
    const instant = parseInstant(value);
    return instant ? ukTime(instant) : oneLine(value);
  }
  if (Array.isArray(value))
    return value.length > 0 ? atMost(value.map(inWords)).join(', ') : 'none';
  return Object.entries(value)
    .map(([name, item]) => `${sentenceOf(oneLine(name))}: ${inWords(item)}`)
    .join('; ');
}

export function atMost(lines: string[]): string[] {
  const more = lines.length - MAX_ITEMS;
  return more > 0 ? [...lines.slice(0, MAX_ITEMS), `and ${more} more`] : lines;
}

/** A line for each field, and for each item of a list of records. */
export function fieldLines(data: object): string[] {
  return Object.entries(data).flatMap(([name, value]: [string, unknown]) =>
    Array.isArray(value) && value.some((item) => typeof item === 'object' && item !== null)
      ? [`${sentenceOf(name)}:`, ...atMost(value.map(inWords)).map((line) => `  ${line}`)]
      : `${sentenceOf(name)}: ${inWords(value)}`,
  );
}
