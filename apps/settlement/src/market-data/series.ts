import { groupBy, DAY_MS, instantOf, intervalOfMonth, msOf } from '#domain';
import type { BookOrder, CapacityBid, Instant, Interval, MarketKind, MarketRows } from '#domain';
import type { OutageMessage } from '#domain';
import type { Precedence } from './timeline';

/** What is stored as one value. A ladder, a book and a message are each replaced whole. */
export interface StoredKinds extends Omit<MarketRows, 'capacity-bids' | 'order-books'> {
  'capacity-bids': CapacityBid[];
  'order-books': BookOrder[];
  'outage-messages': OutageMessage;
}

export type StoredKind = keyof StoredKinds;

/** Where a value belongs. Of two in one series that overlap, one stands. */
export interface Place extends Interval, Precedence {
  /** A link's code, a zone, or `GB` for rates and holidays. */
  subject: string;
  series: string;
}

/** A revision may move a message's outages, so all messages are kept at this nominal time. */
export const TIMELESS: Interval = { start: instantOf(0), end: instantOf(DAY_MS) };

function place(
  subject: string,
  { start, end }: Interval,
  key: (string | number | undefined)[],
  precedence: Precedence = { revision: null, rank: 0 },
): Place {
  return { subject, series: JSON.stringify(key), start, end, ...precedence };
}

function onFlow(
  row: Interval &
    Record<'interconnector' | 'direction', string> & { stage?: string; gate?: number },
): Place {
  return place(row.interconnector, row, [row.direction, row.stage, row.gate]);
}

function ofAuction(row: MarketRows['capacity-bids' | 'capacity-results']): Place {
  return place(row.interconnector, row, [row.direction, row.auction]);
}

const PLACES: { [Kind in MarketKind]: (row: MarketRows[Kind], importedAt: Instant) => Place } = {
  'day-ahead-prices': (row) => place(row.zone, row, [row.currency, row.exchange]),
  'intraday-prices': (row) => place(row.zone, row, [row.currency, row.exchange, row.auction]),
  'imbalance-prices': (row) => place(row.zone, row, [row.currency]),
  'exchange-rates': ({ month }) => place('GB', intervalOfMonth(month), []),
  'bank-holidays': ({ date }) => {
    const start = Date.parse(date);
    return place('GB', { start: instantOf(start), end: instantOf(start + DAY_MS) }, []);
  },
  // An old upload that is imported late must not undo the one that restated it.
  'ntc-limits': (row, importedAt) => {
    const precedence = { revision: row.version ?? null, rank: msOf(row.uploadedAt ?? importedAt) };
    return place(row.interconnector, row, [row.operator, row.stage, row.gate], precedence);
  },
  outages: onFlow,
  capability: onFlow,
  'tec-reductions': onFlow,
  'allocated-capacity': onFlow,
  nominations: onFlow,
  'offered-capacity': onFlow,
  'capacity-results': ofAuction,
  'capacity-bids': ofAuction,
  'access-rules-prices': onFlow,
  'coupling-outcomes': onFlow,
  'order-books': (row) => place(row.interconnector, row, [row.zone, row.stage, row.gate]),
};

export const STORED_KINDS = [...Object.keys(PLACES), 'outage-messages'] as StoredKind[];

export interface NewValue extends Place {
  kind: StoredKind;
  value: object;
}

interface Rows<Kind extends MarketKind> {
  kind: Kind;
  rows: readonly MarketRows[Kind][];
  messages?: readonly OutageMessage[];
}

/** A file's rows as they are stored. */
export function valuesOf<Kind extends MarketKind>(
  { kind, rows, messages }: Rows<Kind>,
  importedAt: Instant,
): NewValue[] {
  if (messages) {
    return messages.map((value) => ({
      kind: 'outage-messages',
      // A message can be dismissed without a new revision.
      ...place(value.interconnector, TIMELESS, [value.message], {
        revision: value.revision,
        rank: value.outages.length === 0 ? 1 : 0,
      }),
      value,
    }));
  }
  const values = rows.map((value) => ({ kind, ...PLACES[kind](value, importedAt), value }));
  if (kind !== 'capacity-bids' && kind !== 'order-books') return values;

  const groups = groupBy(values, (at) => [at.subject, at.series, at.start, at.end].join());
  return [...groups.values()].map((same) => ({
    ...same[0],
    value: same.map(({ value }) => value),
  }));
}
