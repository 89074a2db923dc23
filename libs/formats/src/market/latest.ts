import { groupBy } from '#domain';

export interface Latest<Item> {
  latest: Item[];
  superseded: Item[];
}

/** Of the items with one key, those of the highest rank. Items that tie are all kept. */
export function latestOf<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  rankOf: (item: Item) => number,
): Latest<Item> {
  const result: Latest<Item> = { latest: [], superseded: [] };
  for (const group of groupBy(items, keyOf).values()) {
    const highest = group.reduce((rank, item) => Math.max(rank, rankOf(item)), -Infinity);
    for (const item of group) result[rankOf(item) === highest ? 'latest' : 'superseded'].push(item);
  }
  return result;
}
