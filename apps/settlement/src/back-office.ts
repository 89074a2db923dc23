import { STAFF, type Role } from '#domain';
import { TextField } from '#platform';

/** Who may read what the back office keeps of a party. Each party gets only its own. */
export const STAFF_AND_OWNERS: readonly Role[] = [...STAFF, 'owner'];
export const STAFF_AND_COUNTERPARTIES: readonly Role[] = [...STAFF, 'participant'];
export const STAFF_AND_PARTIES: readonly Role[] = [...STAFF, 'participant', 'owner'];

export class Reason {
  @TextField() reason!: string;
}
