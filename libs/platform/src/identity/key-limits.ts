import { isBefore, Refusal, type Fault, type Instant } from '#domain';
import type { ApiKeyName } from './api-key.dto';
import type { Caller, KeyLimits } from './caller';

/**
 * Writes through which somebody could come by an account, and so by access with no limit: a link or
 * an address for a person, the provider who vouches for them, and where their mailed links go.
 */
const OPENS_ACCOUNTS =
  /^\/v1\/(users|sign-in-settings|openid-settings|mailboxes\/:name$|public-address)/;
const ONLY_ENDS_ACCESS = '/v1/users/:id/disable';
/** A sandbox's caught mail shows the links that set passwords. */
const SHOWS_LINKS = /^\/v1\/sandbox\/mail(\/|$)/;

function limitInWords(limits: KeyLimits): string | undefined {
  if (limits.readOnly) return 'is read-only';
  if (limits.expiresAt) return 'expires';
  if (limits.publicKey) return 'needs signatures';
  return limits.makerDisabled ? 'was made by a person who is now disabled' : undefined;
}

export function assertMayWrite({ limits }: Caller): void {
  if (limits?.readOnly) throw new Refusal('read-only-key', 'This key may only read.');
}

/** The route is as it was declared, such as `/v1/users/:id`. */
export function assertWithinLimits(caller: Caller, isWrite: boolean, route: string): void {
  if (isWrite) assertMayWrite(caller);
  const limit = caller.limits && limitInWords(caller.limits);
  if (!limit) return;
  const opensAccounts = isWrite && OPENS_ACCOUNTS.test(route) && route !== ONLY_ENDS_ACCESS;
  if (opensAccounts || SHOWS_LINKS.test(route)) {
    const detail = `This could open an account, so it is not for a key that ${limit}.`;
    throw new Refusal('restricted-key', detail);
  }
}

/** A key makes only keys that are as restricted as itself. */
export function assertMayMake({ limits }: Caller, { expiresAt, publicKey }: ApiKeyName): void {
  const refuse = (detail: string): never => {
    throw new Refusal('restricted-key', detail);
  };
  if (limits?.makerDisabled) refuse("This key's maker is disabled, so it makes no keys.");
  if (limits?.expiresAt && (!expiresAt || isBefore(limits.expiresAt, expiresAt))) {
    refuse(`This key makes only keys that expire by ${limits.expiresAt}, as it does.`);
  }
  if (limits?.publicKey && !publicKey) {
    refuse('This key makes only keys that need signatures, as it does. Give a publicKey.');
  }
}

export function expiryFaults(expiresAt: Instant | undefined, now: Instant): Fault[] {
  if (expiresAt === undefined || isBefore(now, expiresAt)) return [];
  return [{ path: 'expiresAt', code: 'in-the-past', message: `must be after ${now}` }];
}
