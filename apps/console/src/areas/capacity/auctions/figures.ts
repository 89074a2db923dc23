import { Exact, formatNumber, MISSING, sumOf } from '../../../kit/numbers';
import type { Auction } from '../words';

/** "150", or "80–150" where the time units differ. */
export function rangeOf(figures: readonly number[] = []): string {
  if (figures.length === 0) return MISSING;
  return [...new Set([Math.min(...figures), Math.max(...figures)])]
    .map((mw) => formatNumber(mw))
    .join('–');
}

/** Over the time units that have a price, which are all of one length. */
export function meanPriceOf({ results }: Pick<Auction, 'results'>): string | null {
  const prices = (results ?? []).flatMap(({ price }) => price ?? []);
  return prices.length > 0 ? new Exact(sumOf(prices)).div(prices.length).toFixed(2) : null;
}
