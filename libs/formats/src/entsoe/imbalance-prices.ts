import { groupBy, formatPrice, type ImbalancePrice } from '#domain';
import { twoPrices } from '../market/imbalance';
import { naming } from '../market/naming';
import type { MarketFile } from '../market/market-file';
import { publishedFile } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { currencyOfSeries, zoneOfArea, type Reply } from './series';

const EXCESS_BALANCE = 'A04';
const INSUFFICIENT_BALANCE = 'A05';

/** Document A85. Its two categories are the prices of a party in surplus and of one in deficit. */
export function readImbalancePrices({ series, warnings }: Reply, options: ReadOptions): MarketFile {
  const quotes = series.flatMap((each) => {
    const [zone, currency] = [zoneOfArea(each.inArea), currencyOfSeries(each)];
    return each.steps.map((step) => ({ ...step, zone, currency }));
  });
  const periods = groupBy(
    quotes,
    ({ zone, start, end, currency }) => zone + start + end + currency,
  );
  const [noDeficitPrice, noSurplusPrice]: [string[], string[]] = [[], []];

  const rows = [...periods.values()].flatMap((period): ImbalancePrice[] => {
    const [{ zone, start, end, currency }] = period;
    const pricesIn = (wanted: string): string[] => {
      const matching = period.filter(({ category = wanted }) => category === wanted);
      return [...new Set(matching.map(({ value }) => formatPrice(value)))];
    };
    const [deficit, surplus] = [pricesIn(INSUFFICIENT_BALANCE), pricesIn(EXCESS_BALANCE)];
    if (deficit.length === 0) noDeficitPrice.push(start);
    else if (surplus.length === 0) noSurplusPrice.push(start);
    // Several prices in one category give rows that clash, which are then left out by name.
    return deficit.slice(0, 2).flatMap((price) =>
      (surplus.length > 0 ? surplus.slice(0, 2) : [price]).map((surplusPrice) => {
        return { zone, start, end, ...twoPrices(price, surplusPrice), currency };
      }),
    );
  });

  warnings.push(...naming('Left out, as there is no price for a party in deficit', noDeficitPrice));
  warnings.push(
    ...naming('Read as one price, as there is none for a party in surplus', noSurplusPrice),
  );
  return publishedFile('imbalance-prices', { rows, warnings }, options);
}
