import { inMw, isGiven } from './hourly-value';
import type { HourlyValue, Missing, Restriction } from './hourly-value';
import { spreadValue } from './market-spread';

const CLAUSE = 'Appendix 1, method 1';

/** Method 1. Holders never pay for being cut, so the spread is floored whatever the terms say. */
export function accessRulesValue(restriction: Restriction): HourlyValue | Missing {
  const { restrictedMw, stage } = restriction;
  const { accessRulesPrice } = stage;
  if (!isGiven(accessRulesPrice)) {
    return spreadValue(restriction, { clause: CLAUSE, isFloored: true });
  }
  return {
    value: restrictedMw.times(accessRulesPrice),
    clause: CLAUSE,
    formula: 'Access Rules price × restricted MW',
    calculation: `${accessRulesPrice} × ${inMw(restrictedMw)}`,
    inputs: { accessRulesPrice },
    values: {},
  };
}
