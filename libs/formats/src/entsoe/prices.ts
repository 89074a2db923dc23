import { groupBy, formatPrice, minutesBetween, msOf, type ExchangePrice } from '#domain';
import { naming } from '../market/naming';
import type { MarketFile } from '../market/market-file';
import { publishedFile } from '../market/published-file';
import { missingOption, type ReadOptions } from '../read-options';
import { currencyOfSeries, DAY_AHEAD, INTRADAY, zoneOfArea } from './series';
import type { Reply, Series } from './series';

const HOUR_MS = 3_600_000;

/** The first delivery that the coupled day-ahead auction priced by the quarter hour. */
const QUARTER_HOURS_FROM_MS = msOf('2025-09-30T22:00:00Z');

/** Document A44. One reply may hold several auctions, whose prices must never be mixed. */
export function readPrices({ series, warnings }: Reply, options: ReadOptions): MarketFile {
  const intraday = series.filter(({ contract }) => contract === INTRADAY);
  const isIntraday =
    intraday.length > 0 && (intraday.length === series.length || options.auction !== undefined);
  const chosen = isIntraday ? askedFor(intraday, options) : series.filter(isDayAhead);

  const others = series.filter((each) => !chosen.includes(each));
  warnings.push(...naming('Left out, as of another auction', others.map(describe)));
  if (!isIntraday) {
    const rows = inOneResolution(chosen.flatMap(pricesOf), warnings);
    return publishedFile('day-ahead-prices', { rows, warnings }, options);
  }
  const rows = chosen.flatMap((each) => {
    const auction = auctionOf(each) ?? options.auction;
    if (!auction) throw missingOption('auction', 'the file does not number its intraday auction');
    return pricesOf(each).map((price) => ({ ...price, auction }));
  });
  return publishedFile('intraday-prices', { rows, warnings }, options);
}

function isDayAhead({ contract = DAY_AHEAD, sequence = 1, inArea, outArea }: Series): boolean {
  return contract === DAY_AHEAD && sequence === 1 && (outArea ?? inArea) === inArea;
}

function auctionOf({ sequence }: Series): string | undefined {
  return sequence === undefined ? undefined : `IDA${sequence}`;
}

/** With no series of the option's auction, all are kept, and the option is refused for them. */
function askedFor(intraday: Series[], { auction }: ReadOptions): Series[] {
  const named = intraday.filter((each) => auction !== undefined && auctionOf(each) === auction);
  return named.length > 0 ? named : intraday;
}

function describe({ label, contract = DAY_AHEAD, sequence = 1 }: Series): string {
  const market = contract === INTRADAY ? 'intraday, ' : '';
  return `${label} (${market}contract type ${contract}, sequence ${sequence})`;
}

function pricesOf(series: Series): ExchangePrice[] {
  const [zone, currency] = [zoneOfArea(series.inArea), currencyOfSeries(series)];
  return series.steps.map(({ start, end, value }) => {
    return { zone, start, end, price: formatPrice(value), currency };
  });
}

/** Replies without sequences tell the coupled auction from a local one by resolution alone. */
function inOneResolution(prices: ExchangePrice[], warnings: string[]): ExchangePrice[] {
  const hours = groupBy(
    prices,
    ({ zone, start }) => `${zone} ${Math.floor(msOf(start) / HOUR_MS)}`,
  );
  const mixed: string[] = [];
  const kept = [...hours.values()].flatMap((hour) => {
    const byLength = groupBy(hour, ({ start, end }) => minutesBetween(start, end));
    const coupled = byLength.get(msOf(hour[0].start) < QUARTER_HOURS_FROM_MS ? 60 : 15);
    if (byLength.size === 1 || !coupled) return hour;
    mixed.push(coupled[0].start);
    return coupled;
  });
  warnings.push(
    ...naming(
      "Left out, as in another resolution than the coupled auction's: a second set of prices at",
      mixed,
    ),
  );
  return kept;
}
