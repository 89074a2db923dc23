import { Refusal, STAFF, type Organisation, type Role } from '#domain';
import { TextField, type Caller } from '#platform';

/** Who may read what the back office keeps of a party. Each party gets only its own. */
export const STAFF_AND_OWNERS: readonly Role[] = [...STAFF, 'owner'];
export const STAFF_AND_COUNTERPARTIES: readonly Role[] = [...STAFF, 'participant'];
export const STAFF_AND_PARTIES: readonly Role[] = [...STAFF, 'participant', 'owner'];

export class Reason {
  @TextField() reason!: string;
}

export function assertMaySeeLink(caller: Caller, interconnector: string): void {
  if (caller.isStaff || caller.interconnector === interconnector) return;
  throw new Refusal('not-found', `You own no interconnector ${interconnector}.`);
}

/** Narrows a search to the documents that are addressed to the caller, or issued in its name. */
export function visibleTo<Where extends object>(
  { confinedTo: own }: Caller,
  where: Where & { party?: Organisation; issuer?: Organisation },
): Where[] {
  if (own === undefined) return [where];
  const sides = (['party', 'issuer'] as const).filter((side) => (where[side] ?? own) === own);
  // To TypeORM no alternatives are no condition, so a search for others' documents finds its own.
  return (sides.length > 0 ? sides : ['party']).map((side) => ({ ...where, [side]: own }));
}
