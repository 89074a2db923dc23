import { Decimal, sum, type SystemState } from '#domain';
import { inMw, isGiven, shown } from './hourly-value';
import type { HourlyValue, Missing, Restriction } from './hourly-value';
import { linkEndOf, type Zone } from './link-end';

const SIGNS: Record<SystemState, number> = { deficit: 1, surplus: -1 };

/** Method 3, in one zone and its own currency. */
export function imbalanceValue(zone: Zone, restriction: Restriction): HourlyValue | Missing {
  const { terms, direction, minutes, stage, restrictedMw } = restriction;
  const { imbalanceSign, sendingLoss, receivingLoss } = terms;
  const name = `${zone}Imbalance` as const;
  const given = stage[name] ?? [];
  const priced = given.flatMap(({ price, ...step }) => (isGiven(price) ? { ...step, price } : []));
  const coveredMinutes = sum(given.map((step) => new Decimal(step.minutes)));
  if (priced.length < given.length || !coveredMinutes.eq(minutes)) return { missing: [name] };

  const end = linkEndOf(zone, direction, terms);
  // The cut leaves the link short at the receiving end, and long at the sending end.
  const position = end.isReceiving ? 'deficit' : 'surplus';
  const steps = priced.flatMap((step) => {
    const state = imbalanceSign === 'position' ? position : step.state;
    return isGiven(state) ? { ...step, sign: SIGNS[state] } : [];
  });
  if (steps.length < priced.length) return { missing: [`${name}.state`] };

  const weighted = sum(
    steps.map((step) => new Decimal(step.price).times(step.sign * step.minutes)),
  );
  const products = steps.map((step) => `${step.price} × ${step.sign} × ${step.minutes}`);
  const price = `${zone === 'gb' ? 'GB' : 'remote'} imbalance price`;
  return {
    value: weighted.times(restrictedMw).times(end.lossFactor),
    divisor: coveredMinutes,
    clause: 'Appendix 1, method 3',
    formula: `sum(${price} × sign of the ${imbalanceSign} × minutes) / period's minutes × ${end.formula} × restricted MW`,
    calculation: `(${products.join(' + ')}) / ${minutes} × ${end.calculation} × ${inMw(restrictedMw)}`,
    inputs: {
      [name]: given,
      imbalanceSign,
      ...(end.isReceiving ? { receivingLoss } : { sendingLoss }),
    },
    values: {
      meanSignedPrice: shown(weighted, new Decimal(minutes)),
      lossFactor: end.lossFactor.toFixed(),
    },
  };
}
