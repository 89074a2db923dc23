import { STAFF, type Role } from '#domain';
import { TextField } from '#platform';

/** Who may read what the back office keeps of an owner. Each owner gets only its own. */
export const STAFF_AND_OWNERS: readonly Role[] = [...STAFF, 'owner'];

export class Reason {
  @TextField() reason!: string;
}
