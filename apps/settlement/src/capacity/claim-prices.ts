import type { EntityManager } from 'typeorm';
import { Decimal, formatPrice, intervalOfCetMonth, sum } from '#domain';
import type { DecimalText, RightsClaim } from '#domain';
import { claimPriceKindOf, type GbQuote, type MonthClaim } from '#valuation';
import { Lookup, meanPriceOf, type FlowUnit, type Gap } from '../market-data/lookup';
import { loadVersions } from '../market-data/market-store';
import { MonthMarket } from '../market-data/month-market';
import { piecesOf } from '../market-data/timeline';
import { spreadInputs } from '../market-data/zone-prices';
import type { LineSource } from '../statements/statement.dto';
import type { BillingTerms } from './billing-terms';
import { auctionsIn } from './ledger-queries';
import { shortTermValues } from './recorded-values';

type Prices = Pick<MonthClaim, 'fromPrice' | 'toPrice' | 'explicitPrice' | 'originalPrice'>;
type PriceLookup = Lookup<MonthMarket<BillingTerms>>;

interface Found {
  prices: Prices;
  gaps: Gap[];
  sources: LineSource[];
}

export interface PricedClaim extends Omit<Found, 'prices'> {
  slot: FlowUnit;
  /** It lacks a price where there are gaps. */
  claim: MonthClaim;
}

/** Weighted by volume over the exchanges. Where nothing traded there are no weights. */
function gbPriceInEur(quotes: readonly GbQuote[], eurPerGbp: DecimalText): DecimalText | undefined {
  const weighted = quotes.map(({ price, volumeMwh }) => ({
    price: new Decimal(price ?? NaN),
    weight: new Decimal(quotes.length === 1 ? 1 : (volumeMwh ?? NaN)),
  }));
  const price = sum(weighted.map((quote) => quote.price.times(quote.weight)))
    .times(eurPerGbp)
    .div(sum(weighted.map(({ weight }) => weight)));
  return price.isFinite() ? formatPrice(price.toDecimalPlaces(12)) : undefined;
}

function spreadPrices(lookup: PriceLookup): Prices {
  const { terms, rate } = lookup.data;
  if (!terms.losses) lookup.lack('link-facts', `the loss of ${terms.interconnector}`);
  const { gbPrices, remotePrice } = spreadInputs(lookup, { stage: 'day-ahead' });
  if (!gbPrices || !rate) return {};
  const gbPrice = gbPriceInEur(gbPrices, rate.value.eurPerGbp);
  if (!gbPrice) lookup.lack('day-ahead-prices', 'a GB exchange that traded some volume');
  return lookup.slot.direction === 'to-gb'
    ? { fromPrice: remotePrice, toPrice: gbPrice }
    : { fromPrice: gbPrice, toPrice: remotePrice };
}

function explicitPrices(lookup: PriceLookup): Prices {
  const held = lookup.standing(
    'capacity-results',
    ({ stage, price }) => stage === 'day-ahead' && price !== null,
  );
  const pieces = piecesOf(held, lookup.slot);
  const steps = pieces.flatMap(({ minutes, version }) => {
    if (!version?.value.price) return [];
    lookup.cite('capacity-results', version);
    return { minutes, value: { price: version.value.price } };
  });
  if (steps.length === pieces.length) return { explicitPrice: meanPriceOf(steps) };
  lookup.lack('capacity-results', 'the price of the day-ahead auction');
  return {};
}

/** Finds the price that each claim's basis calls for. Holders of one time unit share the search. */
export class ClaimPrices {
  private readonly found = new Map<string, Found>();

  private constructor(readonly market: MonthMarket<BillingTerms>) {}

  static async load(manager: EntityManager, terms: BillingTerms): Promise<ClaimPrices> {
    const month = intervalOfCetMonth(terms.month);
    const imported = await loadVersions(manager, {
      kinds: ['day-ahead-prices', 'exchange-rates', 'capacity-results'],
      subjects: [terms.interconnector, 'GB', terms.sources.remoteZone],
      ...month,
    });
    const recorded = (await auctionsIn(manager, terms.interconnector, month))
      .filter(({ product }) => product === 'day-ahead')
      .flatMap(shortTermValues);
    return new ClaimPrices(new MonthMarket(terms, [...recorded, ...imported]));
  }

  price(given: RightsClaim): PricedClaim {
    const { participant, reason, basis, volumeMw, minutes, start, end, direction } = given;
    const slot = { start, end, direction };
    const { prices, gaps, sources } = this.find(given, slot);
    const claim = { participant, reason, basis, volumeMw, minutes, ...prices };
    return { slot, claim, gaps, sources };
  }

  private find(claim: RightsClaim, slot: FlowUnit): Found {
    const kind = claimPriceKindOf(claim);
    if (kind === 'originalPrice') {
      return { prices: { originalPrice: claim.originalPrice }, gaps: [], sources: [] };
    }
    const key = [kind, slot.direction, slot.start, slot.end].join();
    let found = this.found.get(key);
    if (!found) {
      const lookup = new Lookup(this.market, slot);
      const prices = kind === 'spread' ? spreadPrices(lookup) : explicitPrices(lookup);
      found = { prices, gaps: lookup.gaps, sources: lookup.sources };
      this.found.set(key, found);
    }
    return found;
  }
}
