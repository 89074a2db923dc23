import { In, type FindOperator } from 'typeorm';
import type { Caller } from '#platform';

/** Narrows a list's `participant` filter to what the caller may see. */
export function visibleParticipant(
  caller: Caller,
  wanted: string | undefined,
): string | FindOperator<string> | undefined {
  if (caller.isStaff) return wanted;
  const own = caller.participant;
  return own !== undefined && (wanted ?? own) === own ? own : In<string>([]);
}
