import assert from 'node:assert/strict';
import { Decimal, formatEnergy, type ClaimReason } from '#domain';
import { CLAIM_CLAUSES, claimPriceKindOf, parseRightsMonthCase } from '#valuation';
import { valueRightsMonth, type ClaimPriceKind, type ValuedClaim } from '#valuation';
import { sentencesOf } from '../market-data/lookup';
import type { NewLine, StatementEvidence } from '../statements/statement.dto';
import type { PricedClaim } from './claim-prices';
import { isPriced, totalOfClaims, type LinkMonth } from './link-month';

export const CLAIM_ITEMS: Record<ClaimReason, string> = {
  unnominated: 'Rights not nominated (use it or sell it)',
  security: 'Curtailment before the firmness deadline',
  emergency: 'Curtailment in an emergency',
  'force-majeure': 'Curtailment by force majeure',
};

const PRICES: Record<ClaimPriceKind, string> = {
  spread: 'max(0, price at the receiving end × (1 - loss) - price at the sending end × (1 + loss))',
  explicitPrice: "the day-ahead auction's price",
  originalPrice: 'the price at which the rights were sold',
};

const AWAITS_CAP = "cap: every price that the link's month needs, as the cap depends on them all";

function lineOf({ slot, claim, gaps, sources }: PricedClaim, valued?: ValuedClaim): NewLine {
  const { reason, volumeMw, minutes } = claim;
  const line = {
    type: reason === 'unnominated' ? 'capacity' : 'curtailment',
    item: CLAIM_ITEMS[reason],
    currency: 'EUR',
    ...{ ...slot, volumeMw, minutes, sources },
    energyMwh: formatEnergy(new Decimal(volumeMw).times(minutes).div(60)),
  } as const;
  if (!valued) {
    return { ...line, amount: null, missing: gaps.length > 0 ? sentencesOf(gaps) : [AWAITS_CAP] };
  }
  const { amount, uncapped, price, calculation } = valued;
  const isCut = amount !== uncapped;
  const scaling = isCut ? ' × the cap / all capped claims' : '';
  return {
    ...{ ...line, amount, price },
    uncapped: isCut ? uncapped : undefined,
    working: {
      clause: CLAIM_CLAUSES[reason],
      formula: `${PRICES[claimPriceKindOf(claim)]} × MW × minutes / 60${scaling}`,
      calculation: `${calculation} = ${amount} EUR`,
    },
  };
}

export interface ValuedHolder {
  lines: NewLine[];
  evidence: StatementEvidence;
  isCapped: boolean;
}

/**
 * A holder's claims, valued by the case that is then its evidence. That has its own claims alone.
 * Only where the cap cuts them does it add anything of the others', and then two sums.
 */
export function valueHolder(month: LinkMonth, holder: string): ValuedHolder {
  const { heading, claimed, cap } = month;
  const own = month.claims.filter(({ claim }) => claim.participant === holder);
  const isUnderCap = ({ claim }: PricedClaim): boolean => claim.reason === 'security';
  const valuable = own.filter((each) => isPriced(each) && (cap !== undefined || !isUnderCap(each)));
  const isCapped = cap?.isCapReached === true && own.some(isUnderCap);
  const others = [...claimed].flatMap(([code, sums]) => (code === holder ? [] : sums));
  const holderCase = parseRightsMonthCase({
    ...heading,
    claims: valuable.map(({ claim }) => claim),
    ...(isCapped && { otherClaims: totalOfClaims(others) }),
  });
  const result = valueRightsMonth(holderCase);
  assert.equal(result.working.isCapReached, isCapped, "A holder's case and the link's disagree");

  const valued = new Map(valuable.map((each, index) => [each, result.claims[index]]));
  return {
    lines: own.map((each) => lineOf(each, valued.get(each))),
    // Without the others' claims the case's cap is only an upper bound, so it is not stated.
    evidence: { case: holderCase, result: isCapped ? result : { claims: result.claims } },
    isCapped,
  };
}
