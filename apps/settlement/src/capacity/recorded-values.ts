import { instantOf, msOf, type Interval, type MarketKind, type MarketRows } from '#domain';
import type { StoredVersion } from '../market-data/market-store';
import { valuesOf, type StoredKind } from '../market-data/series';
import type { LedgerAuction, LedgerRights } from './ledger.entities';

export type RecordedValue = StoredVersion<StoredKind>;

/** The platform's own records as market data. They come before every import, so one can restate them. */
export function recordedValues<Kind extends MarketKind>(
  recorded: string,
  kind: Kind,
  rows: readonly MarketRows[Kind][],
): RecordedValue[] {
  return valuesOf({ kind, rows }, instantOf(0)).map(({ start, end, value, ...place }) => ({
    ...place,
    value: value as RecordedValue['value'],
    ...{ startMs: msOf(start), endMs: msOf(end), position: 0, import: 0, recorded },
  }));
}

/** The results and ladders of a day-ahead or intraday auction. */
export function shortTermValues(held: LedgerAuction): RecordedValue[] {
  const { auction, interconnector, direction, product, gate, units, ladders } = held;
  if (product !== 'day-ahead' && product !== 'intraday') return [];
  const where = { auction, interconnector, direction };
  const results = units.map((unit) => ({
    ...{ ...where, stage: product, gate: gate ?? undefined },
    ...unit,
  }));
  const bids = units.flatMap(({ start, end }, index) =>
    (ladders[index] ?? []).map((bid) => ({ ...where, start, end, ...bid })),
  );
  return [
    ...recordedValues(`auction ${auction}`, 'capacity-results', results),
    ...recordedValues(`auction ${auction}`, 'capacity-bids', bids),
  ];
}

/** Cuts time wherever one of the intervals starts or ends. */
function stretchesOf(intervals: readonly Interval[]): Interval[] {
  const edges = [...new Set(intervals.flatMap(({ start, end }) => [msOf(start), msOf(end)]))];
  return edges
    .sort((a, b) => a - b)
    .flatMap((from, index, all) => {
      const to = all[index + 1];
      return to === undefined ? [] : { start: instantOf(from), end: instantOf(to) };
    });
}

/**
 * What a long-term auction added to the rights that are held: less in its reduction periods, and
 * nothing for returned MW that it resold, which an earlier auction has counted.
 */
export function longTermValues(
  { auction, interconnector, direction, product, units: [unit] }: LedgerAuction,
  rights: readonly LedgerRights[],
): RecordedValue[] {
  if (!unit || product === 'day-ahead' || product === 'intraday') return [];
  const blocks = rights
    .filter((each) => each.auction === auction)
    .flatMap(({ side, blocks: own }) =>
      own.map((block) => ({ ...block, addedMw: (side === 'bought' ? 1 : -1) * block.volumeMw })),
    );
  const rows = stretchesOf([unit, ...blocks]).map((stretch) => {
    const at = msOf(stretch.start);
    const allocatedMw = blocks
      .filter(({ start, end }) => msOf(start) <= at && at < msOf(end))
      .reduce((total, { addedMw }) => total + addedMw, 0);
    const stage = 'long-term' as const;
    return { auction, interconnector, direction, stage, ...unit, ...stretch, allocatedMw };
  });
  return recordedValues(`auction ${auction}`, 'capacity-results', rows);
}
