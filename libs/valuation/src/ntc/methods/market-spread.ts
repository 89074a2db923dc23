import { Decimal, sum } from '#domain';
import type { GbQuote } from '../case';
import { absentOf, inMw, isGiven, missingOf, shown } from './hourly-value';
import type { HourlyValue, Missing, Restriction } from './hourly-value';
import { linkEndOf } from './link-end';

/** The price is `weighted / weight`. */
interface GbPrice {
  weighted: Decimal;
  weight: Decimal;
  calculation: string;
}

function gbPriceOf(quotes: readonly GbQuote[]): GbPrice | Missing {
  const priced = quotes.flatMap(({ price, volumeMwh }) => (price ? { price, volumeMwh } : []));
  const [first] = priced;
  if (!first || priced.length < quotes.length) return { missing: ['gbPrices'] };
  if (priced.length === 1) {
    return { weighted: new Decimal(first.price), weight: new Decimal(1), calculation: first.price };
  }
  const traded = priced.flatMap(({ price, volumeMwh }) => (volumeMwh ? { price, volumeMwh } : []));
  const weight = sum(traded.map(({ volumeMwh }) => volumeMwh));
  // Where nothing traded there are no weights, and a plain mean would be a price of our own making.
  if (traded.length < priced.length || weight.isZero()) return { missing: ['gbPrices.volumeMwh'] };
  const products = traded.map(({ price, volumeMwh }) => `${price} × ${volumeMwh}`);
  return {
    weighted: sum(traded.map(({ price, volumeMwh }) => new Decimal(price).times(volumeMwh))),
    weight,
    calculation: `(${products.join(' + ')}) / ${weight.toFixed()}`,
  };
}

/** The loss-adjusted spread in the period's direction, at the prices of the stage's own auction. */
export function spreadValue(
  { terms, eurPerGbp, direction, stage, restrictedMw }: Restriction,
  { clause, isFloored }: { clause: string; isFloored: boolean },
): HourlyValue | Missing {
  const { gbPrices, remotePrice } = stage;
  const gbPrice = gbPriceOf(gbPrices ?? []);
  if ('missing' in gbPrice || !isGiven(remotePrice) || !isGiven(eurPerGbp)) {
    return missingOf(gbPrice, absentOf({ remotePrice, eurPerGbp }));
  }
  const { weighted, weight } = gbPrice;
  const weightedEur = weighted.times(eurPerGbp);
  const gbEnd = linkEndOf('gb', direction, terms);
  const remoteEnd = linkEndOf('remote', direction, terms);
  const gb = {
    weighted: weightedEur.times(gbEnd.lossFactor),
    formula: `GB price × EUR per GBP × ${gbEnd.formula}`,
    calculation: `${gbPrice.calculation} × ${eurPerGbp} × ${gbEnd.calculation}`,
  };
  const remote = {
    weighted: weight.times(remotePrice).times(remoteEnd.lossFactor),
    formula: `remote price × ${remoteEnd.formula}`,
    calculation: `${remotePrice} × ${remoteEnd.calculation}`,
  };
  const [to, from] = gbEnd.isReceiving ? [gb, remote] : [remote, gb];
  const weightedSpread = to.weighted.minus(from.weighted);
  const opening = isFloored ? 'max(0, ' : '(';
  const { sendingLoss, receivingLoss } = terms;
  return {
    value: (isFloored ? Decimal.max(0, weightedSpread) : weightedSpread).times(restrictedMw),
    divisor: weight,
    clause,
    formula: `${opening}${to.formula} - ${from.formula}) × restricted MW`,
    calculation: `${opening}${to.calculation} - ${from.calculation}) × ${inMw(restrictedMw)}`,
    inputs: { gbPrices, remotePrice, eurPerGbp, sendingLoss, receivingLoss },
    values: {
      gbPrice: shown(weighted, weight),
      gbPriceEur: shown(weightedEur, weight),
      spread: shown(weightedSpread, weight),
    },
  };
}

/** Method 2, option 2. */
export function marketSpreadValue(restriction: Restriction): HourlyValue | Missing {
  return spreadValue(restriction, {
    clause: 'Appendix 1, method 2, option 2',
    isFloored: restriction.terms.floorSpreadAtZero ?? true,
  });
}
