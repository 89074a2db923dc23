import { Decimal, formatPrice, sum } from '#domain';
import { inMw, isGiven, shown } from './hourly-value';
import type { HourlyValue, Missing, Restriction } from './hourly-value';

export const HISTORY_DAYS = 31;

/** Method 4b. A day with no auction is dropped, and no older day takes its place. */
export function medianPriceValue({ stage, restrictedMw }: Restriction): HourlyValue | Missing {
  const history = (stage.history ?? []).slice(-HISTORY_DAYS);
  const prices = history
    .filter(isGiven)
    .map((price) => new Decimal(price))
    .sort((a, b) => a.comparedTo(b));
  if (prices.length === 0) return { missing: ['history'] };
  const half = prices.length / 2;
  const middle = prices.slice(Math.ceil(half) - 1, Math.floor(half) + 1);
  const median = sum(middle).div(middle.length);
  return {
    value: median.times(restrictedMw),
    clause: 'Appendix 1, method 4b',
    formula: `median price of the last ${HISTORY_DAYS} days' auctions × restricted MW`,
    calculation: `${formatPrice(median)} × ${inMw(restrictedMw)}`,
    inputs: { history },
    values: { auctionDays: prices.length, medianPrice: shown(median) },
  };
}
