import { CaseError, Decimal, type ClaimReason, type PriceBasis } from '#domain';
import type { MonthClaim, RightsMonthCase } from './case';

export type ClaimPriceKind = 'spread' | 'explicitPrice' | 'originalPrice';

const PRICES: Record<ClaimReason, Record<PriceBasis, ClaimPriceKind>> = {
  unnominated: { spread: 'spread', explicit: 'explicitPrice', none: 'originalPrice' },
  security: { spread: 'spread', explicit: 'explicitPrice', none: 'originalPrice' },
  emergency: { spread: 'spread', explicit: 'originalPrice', none: 'originalPrice' },
  'force-majeure': { spread: 'originalPrice', explicit: 'originalPrice', none: 'originalPrice' },
};

/** Which price a claim is paid at, and so which inputs it needs. */
export function claimPriceKindOf(claim: Pick<MonthClaim, 'reason' | 'basis'>): ClaimPriceKind {
  return PRICES[claim.reason][claim.basis];
}

export function claimPriceOf(
  claim: MonthClaim,
  index: number,
  { sendingLoss, receivingLoss }: RightsMonthCase,
): { price: Decimal; calculation: string } {
  const needed = (name: 'fromPrice' | 'toPrice' | 'explicitPrice' | 'originalPrice'): string => {
    const price = claim[name];
    if (typeof price === 'string') return price;
    const what = `${claim.participant}, ${claim.reason}, basis ${claim.basis}`;
    throw new CaseError('missing-input', `claims[${index}] (${what}) lacks ${name}`);
  };
  const kind = claimPriceKindOf(claim);
  if (kind !== 'spread') return { price: new Decimal(needed(kind)), calculation: needed(kind) };
  const [from, to] = [needed('fromPrice'), needed('toPrice')];
  const received = new Decimal(1).minus(receivingLoss).times(to);
  const sent = new Decimal(1).plus(sendingLoss).times(from);
  return {
    price: Decimal.max(0, received.minus(sent)),
    calculation: `max(0, ${to} × (1 - ${receivingLoss}) - ${from} × (1 + ${sendingLoss}))`,
  };
}
