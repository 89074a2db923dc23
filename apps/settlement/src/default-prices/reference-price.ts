import type { EntityManager } from 'typeorm';
import { Decimal, groupBy, halfHoursIn, minutesBetween, plusMinutes, sum } from '#domain';
import type { ExchangePrice, Interval } from '#domain';
import { loadVersions } from '../market-data/market-store';
import { piecesOf, seriesOf, Timeline } from '../market-data/timeline';

/** Over the exchanges that have one: by volume where all give theirs, and otherwise equally. */
function priceOf(quotes: readonly ExchangePrice[]): Decimal {
  const traded = quotes.map(({ volumeMwh = 0, start, end }) =>
    new Decimal(volumeMwh).div(minutesBetween(start, end)),
  );
  const weights = traded.every((mw) => mw.gt(0)) ? traded : traded.map(() => new Decimal(1));
  return sum(quotes.map(({ price }, n) => new Decimal(price).times(weights[n] ?? 0))).div(
    sum(weights),
  );
}

/** GB's day-ahead price, averaged over time. None, unless every quarter hour has one. */
export async function referencePriceOf(
  manager: EntityManager,
  { start, end }: Interval,
): Promise<Decimal | undefined> {
  const stored = await loadVersions(manager, {
    kinds: ['day-ahead-prices'],
    subjects: ['GB'],
    start,
    end,
  });
  const timeline = new Timeline(stored.filter(({ value }) => value.currency === 'GBP'));
  const quarters = Array.from({ length: 2 * halfHoursIn({ start, end }) }, (_, n) => {
    const quarter = { start: plusMinutes(start, 15 * n), end: plusMinutes(start, 15 * (n + 1)) };
    return [...groupBy(timeline.touching(quarter), seriesOf).values()].flatMap(
      (exchange) => piecesOf(exchange, quarter)[0]?.version?.value ?? [],
    );
  });
  if (quarters.some((quotes) => quotes.length === 0)) return undefined;
  return sum(quarters.map(priceOf)).div(quarters.length);
}
