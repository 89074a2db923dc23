import { useHasRole, type Schema } from '../../api';

export const FLOWS = [
  { value: 'to-gb', label: 'To GB' },
  { value: 'from-gb', label: 'From GB' },
] as const;

/** A trade's direction is the operator's, so a participant reads it the other way round. */
export function useSideOf(): (trade: Pick<Schema<'Trade'>, 'direction'>) => string {
  const isParticipant = useHasRole('participant');
  return ({ direction }) => {
    if (isParticipant) return direction === 'buy' ? 'You sell' : 'You buy';
    return direction === 'buy' ? 'Operator buys' : 'Operator sells';
  };
}
