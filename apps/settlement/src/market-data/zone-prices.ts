import { Decimal, minutesBetween, sum } from '#domain';
import type { AtGate, DecimalText, ExchangePrice } from '#domain';
import type { GbQuote, NtcInputs } from '#valuation';
import { meanPriceOf, type Lookup, type Step } from './lookup';

type PricedGate = AtGate & { priceAuction?: string };

export function rateOf(lookup: Lookup): DecimalText | undefined {
  const { rate, terms } = lookup.data;
  if (rate) lookup.cite('exchange-rates', rate);
  else lookup.lack('exchange-rates', `HMRC's rate for ${terms.month}`);
  return rate?.value.eurPerGbp;
}

type Market = Pick<ExchangePrice, 'zone' | 'currency' | 'exchange'>;

/** From the gate's own auction: an intraday stage never falls back on day-ahead prices. */
function pricesAt(
  lookup: Lookup,
  { stage, gate, priceAuction = `IDA${gate}` }: PricedGate,
  { zone, currency, exchange }: Market,
  needsVolume = false,
): Step<ExchangePrice>[] | undefined {
  const isNamed = (name: string | undefined, wanted: string | undefined): boolean =>
    wanted === undefined || name?.toUpperCase() === wanted.toUpperCase();
  const auction = stage === 'intraday' ? priceAuction : undefined;
  const steps = lookup.steps(
    `${stage}-prices`,
    (row: ExchangePrice & { auction?: string }) =>
      row.zone === zone &&
      row.currency === currency &&
      isNamed(row.exchange, exchange) &&
      isNamed(row.auction, auction),
  );
  if (steps?.every(({ value }) => !needsVolume || value.volumeMwh !== undefined)) return steps;
  const market = [zone, exchange, auction].filter(Boolean).join(' ');
  lookup.lack(`${stage}-prices`, steps ? `the volume of ${market}` : `${market} in ${currency}`);
  return undefined;
}

/** An exchange's price over the slot, weighted by the volume that it traded within the slot. */
function quoteOf(steps: readonly Step<ExchangePrice>[]): GbQuote {
  const volumes = steps.flatMap(({ minutes, value: { volumeMwh, start, end } }) => {
    if (volumeMwh === undefined) return [];
    const length = minutesBetween(start, end);
    return minutes === length ? volumeMwh : new Decimal(volumeMwh).times(minutes).div(length);
  });
  const price = meanPriceOf(steps);
  if (volumes.length < steps.length) return { price };
  return { price, volumeMwh: sum(volumes).toDecimalPlaces(12).toFixed() };
}

/** The prices in both zones that a spread is worked out from. */
export function spreadInputs(
  lookup: Lookup,
  gate: PricedGate,
): Pick<NtcInputs, 'gbPrices' | 'remotePrice'> {
  const { gbExchanges, remoteZone, remoteExchange } = lookup.data.terms.sources;
  const quotes = gbExchanges.flatMap((exchange) => {
    const market = { zone: 'GB', currency: 'GBP', exchange };
    const steps = pricesAt(lookup, gate, market, gbExchanges.length > 1);
    return steps ? quoteOf(steps) : [];
  });
  const far = { zone: remoteZone, currency: 'EUR', exchange: remoteExchange };
  const remote = pricesAt(lookup, gate, far);
  rateOf(lookup);
  return {
    gbPrices: quotes.length === gbExchanges.length ? quotes : undefined,
    remotePrice: remote && meanPriceOf(remote),
  };
}
