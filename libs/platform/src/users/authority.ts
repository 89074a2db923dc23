import { Refusal } from '#domain';
import type { Caller, CallersSession } from '../identity/caller';

export function sessionOf({ keyId, session }: Caller): CallersSession & { user: string } {
  if (session) return { ...session, user: keyId };
  throw new Refusal('no-account', 'An API key has no account. Sign in to the console.');
}

export function assertManagesUsers({ role, session }: Caller): void {
  if (role === 'admin' || session?.managesUsers) return;
  const detail = "This is for your organisation's administrator, signed in to the console.";
  throw new Refusal('not-allowed', detail);
}

/** So that nobody locks the last administrator out, or gets round their own password or code. */
export function assertNotOwnAccount(caller: Caller, userId: string): void {
  if (caller.person?.id !== userId) return;
  throw new Refusal('own-account', 'You cannot do this to your own account.');
}
