import assert from 'node:assert/strict';
import { Ladder } from '#clearing';
import { Decimal, formatPrice } from '#domain';
import { absentOf, inMw, isGiven, shown } from './hourly-value';
import type { HourlyValue, Missing, Restriction } from './hourly-value';

const CLAUSE = 'Appendix 1, method 4a';

/**
 * Method 4a: unrestricted revenue less actual revenue. The methodology prints the difference the
 * other way round, which would have the owner pay for revenue that it lost.
 */
export function auctionRevenueValue(restriction: Restriction): HourlyValue | Missing {
  const { auction } = restriction.stage;
  if (!isGiven(auction)) return { missing: ['auction'] };
  const { offeredMw, bids } = auction;
  if (!isGiven(offeredMw) || !isGiven(bids)) {
    return absentOf({ 'auction.offeredMw': offeredMw, 'auction.bids': bids });
  }
  const ladder = new Ladder(bids);
  const { requestedMw, lowestPrice } = ladder;
  if (requestedMw.lte(offeredMw)) {
    return {
      value: new Decimal(0),
      clause: CLAUSE,
      formula: '0 [requested MW ≤ offered MW, so the restriction turned no bid away]',
      calculation: `0 [${inMw(requestedMw)} ≤ ${inMw(offeredMw)}]`,
      inputs: { auction },
      values: { requestedMw: requestedMw.toNumber() },
    };
  }
  const marginalPrice = ladder.marginalPrice(new Decimal(offeredMw));
  assert(marginalPrice && lowestPrice, 'an oversubscribed auction has a price');
  const actualMw = new Decimal(auction.allocatedMw ?? offeredMw);
  const actualPrice = new Decimal(auction.price ?? marginalPrice);

  const { undersubscribedPrice = 'zero' } = restriction.terms;
  const availableMw = actualMw.plus(restriction.restrictedMw);
  const unrestrictedMw = Decimal.min(requestedMw, availableMw);
  const unrestrictedPrice =
    ladder.marginalPrice(availableMw) ??
    (undersubscribedPrice === 'zero' ? new Decimal(0) : lowestPrice);

  const actualRevenue = actualPrice.times(actualMw);
  const unrestrictedRevenue = unrestrictedPrice.times(unrestrictedMw);
  const unrestricted = `${formatPrice(unrestrictedPrice)} × ${inMw(unrestrictedMw)}`;
  return {
    value: unrestrictedRevenue.minus(actualRevenue),
    clause: CLAUSE,
    formula:
      '(unrestricted price × min(requested MW, sold MW + restricted MW) - actual price × sold MW)',
    calculation: `(${unrestricted} - ${formatPrice(actualPrice)} × ${inMw(actualMw)})`,
    inputs: { auction, undersubscribedPrice },
    values: {
      requestedMw: requestedMw.toNumber(),
      actualMw: actualMw.toNumber(),
      actualPrice: shown(actualPrice),
      actualRevenue: shown(actualRevenue),
      unrestrictedMw: unrestrictedMw.toNumber(),
      unrestrictedPrice: shown(unrestrictedPrice),
      unrestrictedRevenue: shown(unrestrictedRevenue),
    },
  };
}
