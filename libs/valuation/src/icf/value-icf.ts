import {
  CaseError,
  DAY_MS,
  Decimal,
  formatMoney,
  formatPrice,
  instantOf,
  MAX_DECIMAL_DIGITS,
  round,
} from '#domain';
import type { DecimalText } from '#domain';
import type { IcfCase, IcfPeriod } from './case';

export interface IcfResult {
  x: DecimalText;
  icf: DecimalText;
  y?: DecimalText;
  reconciliation?: DecimalText;
  working: {
    clause: string;
    formula: string;
    calculation: string;
    odr: DecimalText;
    /** A date, followed by `T12:00` where the median falls on a half day. */
    medians: { measurement: string; settlement: string; reconciliation?: string };
    /** `(1 + odr)^x` and `(1 + odr)^y`, shown to 12 decimals. The amounts use them unrounded. */
    factors: { icf: DecimalText; reconciliation?: DecimalText };
  };
}

export const NEMO_LINK_ODR = '0.0388';

const DAYS_IN_A_YEAR = '365.25';
const FACTOR_DECIMALS = 12;
/** A final value must be fit to go into another case. */
const TOO_LARGE = new Decimal(10).pow(MAX_DECIMAL_DIGITS - 2);

function medianMsOf({ start, end }: IcfPeriod): number {
  return (Date.parse(start) + Date.parse(end)) / 2;
}

function medianOf(period: IcfPeriod): string {
  return instantOf(medianMsOf(period)).slice(0, 16).replace('T00:00', '');
}

/** Carries an amount from the median of one period to that of another. */
function uplift(
  amount: Decimal,
  odr: DecimalText,
  from: IcfPeriod,
  to: IcfPeriod,
): { days: string; years: DecimalText; factor: DecimalText; amount: DecimalText } {
  const days = new Decimal(medianMsOf(to) - medianMsOf(from)).div(DAY_MS);
  const years = round(days.div(DAYS_IN_A_YEAR));
  const growth = new Decimal(odr).plus(1).pow(years.abs());
  // Going back divides, since a reciprocal that does not end could hide an exact half cent.
  const carry = (value: Decimal): Decimal =>
    years.lt(0) ? value.div(growth) : value.times(growth);
  const [factor, uplifted] = [carry(new Decimal(1)), round(carry(amount))];
  if (factor.gte(TOO_LARGE) || uplifted.abs().gte(TOO_LARGE)) {
    const message = `an uplift at ${odr} over ${formatMoney(years)} years gives more than ${MAX_DECIMAL_DIGITS} digits`;
    throw new CaseError('invalid-case', message);
  }
  return {
    days: days.toFixed(),
    years: formatMoney(years),
    factor: factor.toFixed(FACTOR_DECIMALS),
    amount: formatMoney(uplifted),
  };
}

/** A positive amount is paid by the system operator. The case must have been parsed. */
export function valueIcf(icfCase: IcfCase): IcfResult {
  const { amount, measurement, settlement, reconciliation } = icfCase;
  const odr = icfCase.odr ?? NEMO_LINK_ODR;
  const final = uplift(new Decimal(amount), odr, measurement, settlement);
  const { years: x, amount: icf } = final;
  const working = {
    clause: 'Nemo Link ICF_t Methodology, equation 1',
    formula:
      `x = (settlement median - measurement median) / ${DAYS_IN_A_YEAR}; ` +
      'ICF_t = (1 + ODR)^x × amount assessed',
    calculation:
      `x = ${final.days} days / ${DAYS_IN_A_YEAR} = ${x}; ` +
      `ICF_t = (1 + ${odr})^${x} × ${formatPrice(new Decimal(amount))} = ${icf}`,
    odr,
    medians: { measurement: medianOf(measurement), settlement: medianOf(settlement) },
    factors: { icf: final.factor },
  };
  if (!reconciliation) return { x, icf, working };

  const { provisional } = reconciliation;
  const late = uplift(new Decimal(icf).minus(provisional), odr, settlement, reconciliation);
  const subtracted = provisional.startsWith('-') ? `(${provisional})` : provisional;
  return {
    x,
    icf,
    y: late.years,
    reconciliation: late.amount,
    working: {
      clause: 'Nemo Link ICF_t Methodology, equations 1 and 2',
      formula:
        `${working.formula}; y = (reconciliation median - settlement median) / ${DAYS_IN_A_YEAR}; ` +
        'reconciliation = (1 + ODR)^y × (final ICF_t - provisional ICF_t)',
      calculation:
        `${working.calculation}; y = ${late.days} days / ${DAYS_IN_A_YEAR} = ${late.years}; ` +
        `reconciliation = (1 + ${odr})^${late.years} × (${icf} - ${subtracted}) = ${late.amount}`,
      odr,
      medians: { ...working.medians, reconciliation: medianOf(reconciliation) },
      factors: { ...working.factors, reconciliation: late.factor },
    },
  };
}
