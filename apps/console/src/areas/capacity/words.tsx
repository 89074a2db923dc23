import type { Schema } from '../../api';
import {
  countOf,
  formatDate,
  formatMonth,
  formatPeriod,
  inZone,
  useLinks,
  useParticipants,
  wordsOf,
  type Column,
  type Interval,
} from '../../kit';
import { dayOf, plusDays } from './days';

export type Auction = Schema<'CapacityAuction'>;
export type Direction = Auction['direction'];
export type Product = Auction['product'];
export type Corridor = Pick<Auction, 'interconnector' | 'direction'>;

export const PRICE = '€/MWh';
export const DIRECTIONS = { 'to-gb': 'To GB', 'from-gb': 'From GB' } as const;
export const BOTH_WAYS = ['to-gb', 'from-gb'] as const;
export const PRODUCTS = {
  yearly: 'Yearly',
  quarterly: 'Quarterly',
  monthly: 'Monthly',
  weekly: 'Weekly',
  'day-ahead': 'Day-ahead',
  intraday: 'Intraday',
} as const;
export const TIMEFRAMES = {
  'long-term': 'Long-term',
  'day-ahead': 'Day-ahead',
  intraday: 'Intraday',
} as const;
export const BASES = {
  spread: 'The day-ahead price spread',
  explicit: 'The explicit auction’s price',
  none: 'No day-ahead price',
} as const;

export function choicesOf<Value extends string>(words: Record<Value, string>) {
  return (Object.keys(words) as Value[]).map((value) => ({ value, label: words[value] }));
}

export const keysOf = <Value extends string>(words: Record<Value, unknown>) =>
  Object.keys(words) as Value[];

export const isDaily = (product: Product) => product === 'day-ahead' || product === 'intraday';
export const wayOf = (direction: Direction) => (direction === 'to-gb' ? 'to GB' : 'from GB');
export const gateInWords = (gate: string) =>
  (TIMEFRAMES as Partial<Record<string, string>>)[gate] ?? wordsOf(gate);

/** "Q1 2027", "January 2027", "Week 3 of 2027" or "14 Jan 2027, gate 2". */
export function periodInWords({ period, gate }: { period: string; gate?: number | null }): string {
  const [year, part = '', day] = period.split('-');
  if (day) return formatDate(period) + (gate ? `, gate ${gate}` : '');
  if (part.startsWith('Q')) return `${part} ${year}`;
  return part.startsWith('W') ? `Week ${Number(part.slice(1))} of ${year}` : formatMonth(period);
}

/** Whole CET days read as dates, and anything else as times. */
export function deliveryInWords(interval: Interval): string {
  const isMidnight = (at: string) => inZone(at, 'CET').toFormat('HHmm') === '0000';
  if (!isMidnight(interval.start) || !isMidnight(interval.end))
    return formatPeriod(interval, 'CET', 'full');
  const [first, last] = [dayOf(interval.start), plusDays(dayOf(interval.end), -1)];
  return first === last
    ? `${formatDate(first)}, all day`
    : `${formatDate(first)} – ${formatDate(last)}`;
}

export const hoursInWords = (interval: Interval) => formatPeriod(interval, 'CET', 'time');

export function deadlineInWords(deadline?: Schema<'CetDeadline'>): string | undefined {
  if (!deadline) return undefined;
  const day = ['on the day', 'the day before'][deadline.daysBefore];
  return `${deadline.time} CET, ${day ?? `${deadline.daysBefore} days before`}`;
}

export function minutesInWords(minutes: number): string {
  if (minutes === 0) return 'None';
  if (minutes % 1440 === 0) return countOf(minutes / 1440, 'day');
  return minutes % 60 === 0 ? countOf(minutes / 60, 'hour') : countOf(minutes, 'minute');
}

export const COLUMN = {
  direction: { header: 'Direction', value: (row) => DIRECTIONS[row.direction] } satisfies Column<{
    direction: Direction;
  }>,
  product: { header: 'Product', value: (row) => PRODUCTS[row.product] } satisfies Column<{
    product: Product;
  }>,
  delivery: {
    header: 'Delivery',
    kind: 'time',
    value: (row) => row.start,
    cell: deliveryInWords,
  } satisfies Column<Interval>,
  hours: {
    header: 'Time',
    kind: 'time',
    value: (row) => row.start,
    cell: hoursInWords,
  } satisfies Column<Interval>,
  volume: { header: 'Volume', unit: 'MW', value: (row) => row.volumeMw } satisfies Column<{
    volumeMw: number;
  }>,
  price: { header: 'Price', unit: PRICE, value: (row) => row.price } satisfies Column<{
    price: string | null;
  }>,
};

/** Names for the codes in a row, and the columns that show them. */
export function useNames() {
  const [links, participants] = [useLinks(), useParticipants()];
  const corridorOf = (row: Corridor) =>
    `${links.nameOf(row.interconnector)} ${wayOf(row.direction)}`;
  return {
    linkOf: links.nameOf,
    holderOf: participants.nameOf,
    corridorOf,
    corridor: { header: 'Corridor', value: corridorOf } satisfies Column<Corridor>,
    holder: {
      header: 'Participant',
      value: (row) => participants.nameOf(row.participant),
    } satisfies Column<{ participant: string }>,
  };
}
