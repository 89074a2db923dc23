import type { EntityManager } from 'typeorm';
import { Decimal, formatPrice, intervalOfCetMonth, sum } from '#domain';
import type { CapacityResult, DecimalText, RightsClaim } from '#domain';
import { claimPriceKindOf, type GbQuote, type MonthClaim } from '#valuation';
import { Lookup, meanPriceOf, type FlowUnit, type Gap } from '../market-data/lookup';
import { loadVersions } from '../market-data/market-store';
import { MonthMarket } from '../market-data/month-market';
import { piecesOf, type Version } from '../market-data/timeline';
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
  /** The day-ahead auction offered nothing, so it has no price and never will. */
  isUnpriced?: boolean;
}

export interface PricedClaim extends Pick<Found, 'gaps' | 'sources'> {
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

/** Of several auctions here for one time unit, each counts for the MW that it sold. */
function priceOfAuctions(
  lookup: PriceLookup,
  standing: Version<CapacityResult>,
  held: readonly Version<CapacityResult>[],
): DecimalText | null {
  const sales = held.filter(
    ({ recorded, startMs, value }) =>
      standing.recorded && recorded && startMs === standing.startMs && value.allocatedMw > 0,
  );
  for (const version of sales.length > 0 ? sales : [standing]) {
    lookup.cite('capacity-results', version);
  }
  if (sales.length === 0) return standing.value.price;
  const income = sum(
    sales.map(({ value }) => new Decimal(value.price ?? NaN).times(value.allocatedMw)),
  );
  const soldMw = sales.reduce((total, { value }) => total + value.allocatedMw, 0);
  return formatPrice(income.div(soldMw).toDecimalPlaces(12));
}

/** As after a curtailment, which leaves the link just full. */
function wasNothingOffered(lookup: PriceLookup): boolean {
  const held = lookup.standing('capacity-results', ({ stage }) => stage === 'day-ahead');
  const isNothing =
    held.every(({ value }) => value.offeredMw === 0 && value.price === null) &&
    piecesOf(held, lookup.slot).every(({ version }) => version);
  for (const version of isNothing ? held : []) lookup.cite('capacity-results', version);
  return isNothing;
}

function explicitPrices(lookup: PriceLookup): Prices {
  const held = lookup.standing(
    'capacity-results',
    ({ stage, price }) => stage === 'day-ahead' && price !== null,
  );
  const pieces = piecesOf(held, lookup.slot);
  const steps = pieces.flatMap(({ minutes, version }) => {
    const price = version && priceOfAuctions(lookup, version, held);
    return price ? { minutes, value: { price } } : [];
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
    const { participant, reason, volumeMw, minutes, originalPrice, start, end, direction } = given;
    const slot = { start, end, direction };
    const { gaps, sources, isUnpriced, ...found } = this.find(given, slot);
    const basis = isUnpriced ? 'none' : given.basis;
    const prices = isUnpriced ? { originalPrice } : found.prices;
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
      const isUnpriced = kind === 'explicitPrice' && wasNothingOffered(lookup);
      const prices = isUnpriced ? {} : (kind === 'spread' ? spreadPrices : explicitPrices)(lookup);
      found = { prices, isUnpriced, gaps: lookup.gaps, sources: lookup.sources };
      this.found.set(key, found);
    }
    return found;
  }
}
