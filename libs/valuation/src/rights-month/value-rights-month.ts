import assert from 'node:assert/strict';
import { Decimal, formatMoney, formatPrice, round, sum } from '#domain';
import type { ClaimReason, DecimalText } from '#domain';
import type { RightsMonthCase } from './case';
import { claimPriceOf } from './claim-price';

export const CLAIM_CLAUSES: Record<ClaimReason, string> = {
  unnominated: 'Border Specific Annex, sections 3 and 4',
  security: 'Border Specific Annex, sections 9 and 10',
  emergency: 'Border Specific Annex, section 12',
  'force-majeure': 'Harmonised Allocation Rules, force majeure (our reading)',
};

export interface ValuedClaim {
  uncapped: DecimalText;
  amount: DecimalText;
  /** EUR for a MW for an hour. */
  price: DecimalText;
  calculation: string;
}

export interface RightsMonthResult {
  cap: DecimalText;
  claims: ValuedClaim[];
  working: {
    clause: string;
    /** All claims that the cap does not apply to. */
    notCapped: DecimalText;
    /** All `security` claims, before the cap. */
    capped: DecimalText;
    isCapReached: boolean;
    calculation: string;
  };
}

/** Use it or sell it, and compensation for curtailment under the monthly cap. */
export function valueRightsMonth(month: RightsMonthCase): RightsMonthResult {
  const priced = month.claims.map((claim, index) => {
    const { volumeMw, minutes, reason } = claim;
    const { price, calculation } = claimPriceOf(claim, index, month);
    return {
      isCapped: reason === 'security',
      price,
      uncapped: round(price.times(volumeMw).times(minutes).div(60)),
      calculation: `${calculation} × ${volumeMw} MW × ${minutes} / 60`,
    };
  });
  const totalOf = (isCapped: boolean): Decimal =>
    sum(priced.filter((each) => each.isCapped === isCapped).map(({ uncapped }) => uncapped));
  const capped = totalOf(true).plus(month.otherClaims?.capped ?? 0);
  const notCapped = totalOf(false).plus(month.otherClaims?.notCapped ?? 0);
  const { congestionIncome, returnPayments } = month;
  const cap = Decimal.max(0, new Decimal(congestionIncome).minus(returnPayments).minus(notCapped));
  const isCapReached = capped.gt(cap);
  const scaling = ` × ${formatPrice(cap)} / ${formatPrice(capped)}, rounded down`;

  let paidUnderCap = new Decimal(0);
  const claims = priced.map(({ isCapped, price, uncapped, calculation }): ValuedClaim => {
    const isScaled = isCapped && isCapReached;
    const amount = isScaled
      ? uncapped.times(cap).div(capped).toDecimalPlaces(2, Decimal.ROUND_DOWN)
      : uncapped;
    if (isCapped) paidUnderCap = paidUnderCap.plus(amount);
    return {
      uncapped: formatMoney(uncapped),
      amount: formatMoney(amount),
      price: formatPrice(price),
      calculation: isScaled
        ? `${calculation} = ${formatMoney(uncapped)}, then${scaling}`
        : calculation,
    };
  });
  assert(paidUnderCap.lte(cap), 'capped compensation stays within the cap');
  return {
    cap: formatPrice(cap),
    claims,
    working: {
      clause: 'Border Specific Annex, sections 3, 4, 9, 10 and 12',
      notCapped: formatPrice(notCapped),
      capped: formatPrice(capped),
      isCapReached,
      calculation: `max(0, ${congestionIncome} income - ${returnPayments} returns - ${formatPrice(notCapped)} not capped)`,
    },
  };
}
