import { Decimal, type DecimalText } from '#domain';
import type { CouplingOutcome } from '../case';
import { absentOf, inMw, isGiven, missingOf, shown } from './hourly-value';
import type { HourlyValue, Missing, Restriction } from './hourly-value';

interface Outcome {
  gbPrice: DecimalText;
  remotePrice: DecimalText;
  flowMw: number;
}

function outcomeOf(name: string, given: CouplingOutcome | null | undefined): Outcome | Missing {
  const { gbPrice, remotePrice, flowMw } = given ?? {};
  return isGiven(gbPrice) && isGiven(remotePrice) && isGiven(flowMw)
    ? { gbPrice, remotePrice, flowMw }
    : { missing: [`coupling.${name}`] };
}

function rentOf(
  { gbPrice, remotePrice, flowMw }: Outcome,
  eurPerGbp: DecimalText,
): { rent: Decimal; calculation: string } {
  return {
    rent: new Decimal(gbPrice).times(eurPerGbp).minus(remotePrice).times(flowMw),
    calculation: `(${gbPrice} × ${eurPerGbp} - ${remotePrice}) × ${inMw(flowMw)}`,
  };
}

/** Method 2, option 1. Scarcity can raise the congestion rent, and then the owner pays. */
export function couplingRerunValue({ stage, eurPerGbp }: Restriction): HourlyValue | Missing {
  const actual = outcomeOf('actual', stage.coupling?.actual);
  const rerun = outcomeOf('rerun', stage.coupling?.rerun);
  if ('missing' in actual || 'missing' in rerun || !isGiven(eurPerGbp)) {
    return missingOf(actual, rerun, absentOf({ eurPerGbp }));
  }
  const [restricted, lifted] = [rentOf(actual, eurPerGbp), rentOf(rerun, eurPerGbp)];
  const rent = (of: string): string =>
    `(${of} GB price × EUR per GBP - ${of} remote price) × ${of} flow to GB`;
  return {
    value: lifted.rent.minus(restricted.rent),
    clause: 'Appendix 1, method 2, option 1',
    formula: `(${rent('rerun')} - ${rent('actual')})`,
    calculation: `(${lifted.calculation} - ${restricted.calculation})`,
    inputs: { coupling: { actual, rerun }, eurPerGbp },
    values: { actualRent: shown(restricted.rent), rerunRent: shown(lifted.rent) },
  };
}
