import { Decimal, minutesBetween, sum } from '#domain';
import type { DecimalText, ExchangePrice } from '#domain';
import type { GbQuote, ImbalanceStep, NtcInputs } from '#valuation';
import type { Gate } from '../../agreements/agreement.dto';
import { meanPriceOf, type Inquiry, type Step } from './inquiry';

export function rateOf(inquiry: Inquiry): DecimalText | undefined {
  const { rate, terms } = inquiry.data;
  if (rate) inquiry.cite('exchange-rates', 'imports', rate.import);
  else inquiry.lack('exchange-rates', `HMRC's rate for ${terms.month}`);
  return rate?.value.eurPerGbp;
}

type Market = Pick<ExchangePrice, 'zone' | 'currency' | 'exchange'>;

/** From the gate's own auction: an intraday stage never falls back on day-ahead prices. */
function pricesAt(
  inquiry: Inquiry,
  { stage, gate, priceAuction = `IDA${gate}` }: Gate,
  { zone, currency, exchange }: Market,
  needsVolume = false,
): Step<ExchangePrice>[] | undefined {
  const isNamed = (name: string | undefined, wanted: string | undefined): boolean =>
    wanted === undefined || name?.toUpperCase() === wanted.toUpperCase();
  const auction = stage === 'intraday' ? priceAuction : undefined;
  const steps = inquiry.steps(
    `${stage}-prices`,
    (row: ExchangePrice & { auction?: string }) =>
      row.zone === zone &&
      row.currency === currency &&
      isNamed(row.exchange, exchange) &&
      isNamed(row.auction, auction),
  );
  if (steps?.every(({ value }) => !needsVolume || value.volumeMwh !== undefined)) return steps;
  const market = [zone, exchange, auction].filter(Boolean).join(' ');
  inquiry.lack(`${stage}-prices`, steps ? `the volume of ${market}` : `${market} in ${currency}`);
  return undefined;
}

/** An exchange's price over the slot, weighted by the volume that it traded within the slot. */
function quoteOf(steps: readonly Step<ExchangePrice>[]): GbQuote {
  const volumes = steps.flatMap(({ minutes, value: { volumeMwh, start, end } }) =>
    volumeMwh === undefined
      ? []
      : new Decimal(volumeMwh).times(minutes).div(minutesBetween(start, end)),
  );
  const price = meanPriceOf(steps);
  if (volumes.length < steps.length) return { price };
  return { price, volumeMwh: sum(volumes).toDecimalPlaces(12).toFixed() };
}

/** Method 2, option 2. */
export function spreadInputs(inquiry: Inquiry, gate: Gate): NtcInputs {
  const { gbExchanges, remoteZone, remoteExchange } = inquiry.data.terms.sources;
  const quotes = gbExchanges.flatMap((exchange) => {
    const market = { zone: 'GB', currency: 'GBP', exchange };
    const steps = pricesAt(inquiry, gate, market, gbExchanges.length > 1);
    return steps ? quoteOf(steps) : [];
  });
  const far = { zone: remoteZone, currency: 'EUR', exchange: remoteExchange };
  const remote = pricesAt(inquiry, gate, far);
  rateOf(inquiry);
  return {
    gbPrices: quotes.length === gbExchanges.length ? quotes : undefined,
    remotePrice: remote && meanPriceOf(remote),
  };
}

/** Method 1. */
export function accessRulesInputs(inquiry: Inquiry, gate: Gate): NtcInputs {
  const supplied = inquiry.supplied('access-rules-prices');
  if (supplied) return { accessRulesPrice: meanPriceOf(supplied) };
  if (inquiry.data.terms.sources.accessRulesPrice === 'spread') return spreadInputs(inquiry, gate);
  inquiry.lack('access-rules-prices', 'a row');
  return {};
}

/** Method 3. The cut leaves the link in surplus at the sending end. */
export function imbalanceIn(inquiry: Inquiry, end: 'gb' | 'remote'): ImbalanceStep[] | undefined {
  const { sources, ntc } = inquiry.data.terms;
  const [zone, currency] = end === 'gb' ? ['GB', 'GBP'] : [sources.remoteZone, 'EUR'];
  const isSending = (end === 'gb') === (inquiry.slot.direction === 'from-gb');
  const steps = inquiry.steps(
    'imbalance-prices',
    (row) => row.zone === zone && row.currency === currency,
  );
  if (!steps) inquiry.lack('imbalance-prices', `${zone} in ${currency}`);
  else if (ntc.imbalanceSign === 'system' && steps.some(({ value }) => !value.state)) {
    inquiry.lack('imbalance-prices', `the state of the system in ${zone}`);
  }
  return steps?.map(({ minutes, value: { price, surplusPrice = price, state } }) => ({
    minutes,
    price: isSending ? surplusPrice : price,
    state,
  }));
}
