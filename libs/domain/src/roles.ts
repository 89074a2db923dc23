export const ROLES = [
  'admin',
  'trader',
  'participant',
  'analyst',
  'approver',
  'owner',
  'auditor',
] as const;
export type Role = (typeof ROLES)[number];

/** The operator's own people. */
export const STAFF: readonly Role[] = ['admin', 'trader', 'analyst', 'approver', 'auditor'];

/** Scopes notices, idempotency keys and the rate limit. */
export type Organisation = 'operator' | `participant:${string}` | `owner:${string}`;

export function organisationOfParticipant(code: string): Organisation {
  return `participant:${code}`;
}

export function organisationOfOwner(interconnector: string): Organisation {
  return `owner:${interconnector}`;
}

/** The participant's code, or the owner's link. */
export function codeOf(organisation: Organisation): string {
  return organisation.slice(organisation.indexOf(':') + 1);
}
