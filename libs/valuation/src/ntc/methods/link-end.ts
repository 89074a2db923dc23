import { Decimal, type FlowDirection } from '#domain';
import type { NtcTerms } from '../case';

export type Zone = 'gb' | 'remote';

export interface LinkEnd {
  isReceiving: boolean;
  /** The MW at this end for each MW at the link's reference point. */
  lossFactor: Decimal;
  formula: string;
  calculation: string;
}

export function linkEndOf(zone: Zone, direction: FlowDirection, terms: NtcTerms): LinkEnd {
  const isReceiving = (zone === 'gb') === (direction === 'to-gb');
  const [sign, name] = isReceiving
    ? (['-', 'receivingLoss'] as const)
    : (['+', 'sendingLoss'] as const);
  return {
    isReceiving,
    lossFactor: new Decimal(terms[name]).times(isReceiving ? -1 : 1).plus(1),
    formula: `(1 ${sign} ${isReceiving ? 'receiving' : 'sending'} loss)`,
    calculation: `(1 ${sign} ${terms[name]})`,
  };
}
