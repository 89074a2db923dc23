import type { MarketKind, MarketRows, Outage } from '#domain';
import { flattenOutages } from './flatten-outages';
import { sortedByTime } from './market-file';
import { resolveOverlaps, type Overlaps } from './overlaps';

/** Puts rows in time order, and deals with those that overlap as their kind requires. */
export function tidyRows<Kind extends MarketKind>(
  kind: Kind,
  rows: readonly MarketRows[Kind][],
): Overlaps<MarketRows[Kind]> {
  const none = { repeats: [], clashes: [] };
  // Two parties may well bid the same volume at the same price.
  if (kind === 'capacity-bids' || kind === 'order-books') {
    return { rows: sortedByTime(rows), ...none };
  }
  if (kind !== 'outages') return resolveOverlaps(rows);
  return { rows: flattenOutages(rows as readonly Outage[]) as MarketRows[Kind][], ...none };
}
