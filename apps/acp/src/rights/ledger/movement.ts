import { CURTAILMENT_REASONS, instantOf, msOf } from '#domain';
import type { DecimalText, FlowDirection, Interval, Timeframe } from '#domain';

/** An interval in milliseconds, since the ledger compares a great many. */
export interface Span {
  from: number;
  to: number;
}

export function spanOf({ start, end }: Interval): Span {
  return { from: msOf(start), to: msOf(end) };
}

export function intervalOf({ from, to }: Span): Interval {
  return { start: instantOf(from), end: instantOf(to) };
}

/** The same thing, as it is stored or shown. */
export function withInterval<Item extends Span>(item: Item): Omit<Item, keyof Span> & Interval {
  const { from, to, ...rest } = item;
  return { ...intervalOf({ from, to }), ...rest };
}

export function covers({ from, to }: Span, ms: number): boolean {
  return from <= ms && ms < to;
}

/** Joins each span to an earlier one that it continues and that has the same key. */
export function joinSpans<Item extends Span>(
  items: readonly Item[],
  keyOf: (item: Item) => string = (item) => JSON.stringify({ ...item, from: 0, to: 0 }),
): Item[] {
  const [joined, ends] = [[] as Item[], new Map<string, Item>()];
  for (const item of items) {
    const key = keyOf(item);
    const earlier = ends.get(key);
    if (earlier?.to === item.from) {
      earlier.to = item.to;
    } else {
      const copy = { ...item };
      joined.push(copy);
      ends.set(key, copy);
    }
  }
  return joined;
}

/**
 * Where MW can be. `issued` is the link's side of every sale, and the only balance below zero.
 * `resold` follows `returned`, and `reallocated` follows `lapsed`. Cut MW are kept by their reason.
 */
export const ACCOUNTS = [
  'issued',
  'open',
  'returned',
  'resold',
  'nominated',
  'lapsed',
  'reallocated',
  ...CURTAILMENT_REASONS,
] as const;
export type Account = (typeof ACCOUNTS)[number];

export const MOVEMENT_KINDS = [
  'bought',
  'transferred',
  'returned',
  'given-back',
  'resold',
  'nominated',
  'lapsed',
  'reallocated',
  'curtailed',
] as const;
export type MovementKind = (typeof MOVEMENT_KINDS)[number];

/** What MW keep wherever they go. */
export interface Origin {
  direction: FlowDirection;
  timeframe: Timeframe;
  auction: string;
  price: DecimalText;
}

export interface Place {
  /** The link's own account has none. */
  holder: string | null;
  account: Account;
  /** The auction that `returned` MW wait for. */
  returnedTo?: string;
}

/** One entry: the same MW leave one place and reach another, throughout a span. */
export interface Movement extends Span {
  kind: MovementKind;
  origin: Origin;
  source: Place;
  target: Place;
  volumeMw: number;
  /** The auction, transfer, gate or curtailment that caused it. */
  reference: string;
  /** When the holder acquired or nominated them, in milliseconds. */
  madeAt: number;
}
