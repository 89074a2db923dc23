import { randomInt } from 'node:crypto';
import { Secret, TOTP } from 'otpauth';
import type { EntityManager } from 'typeorm';
import { sha256 } from '#domain';
import { queryOne } from '../database/rows';
import { UserRecord } from './user.entity';

const RECOVERY_CODES = 10;
/** No character that is mistaken for another. Sixteen give 79 bits, so a fast hash is enough. */
const ALPHABET = 'abcdefghjkmnpqrstuvwxyz23456789';

function bare(code: string): string {
  return code.toLowerCase().replace(/[\s-]/g, '');
}

export function newTotp(email: string): { secret: string; uri: string } {
  const totp = new TOTP({ issuer: 'Tieline', label: email, secret: new Secret({ size: 20 }) });
  return { secret: totp.secret.base32, uri: totp.toString() };
}

/** The half minute that a code belongs to: this one, or one either side (RFC 6238, 5.2). */
export function stepOf(secret: string, code: string, timestamp: number): number | undefined {
  const token = bare(code);
  if (!/^\d{6}$/.test(token)) return undefined;
  const totp = new TOTP({ secret: Secret.fromBase32(secret) });
  const delta = totp.validate({ token, timestamp, window: 1 });
  return delta === null ? undefined : totp.counter({ timestamp }) + delta;
}

/** A phone knows nothing of a sandbox's clock. */
export async function realTimeMs(manager: EntityManager): Promise<number> {
  return (await queryOne<{ now: Date }>(manager, 'SELECT clock_timestamp() AS now')).now.getTime();
}

export function newRecoveryCodes(): { recoveryCodes: string[]; recoveryCodeHashes: string[] } {
  const group = (): string =>
    Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  const recoveryCodes = Array.from({ length: RECOVERY_CODES }, () =>
    Array.from({ length: 4 }, group).join('-'),
  );
  return { recoveryCodes, recoveryCodeHashes: recoveryCodes.map((code) => sha256(bare(code))) };
}

/** Uses up a code of either kind, and says which. The user's row must be locked. */
export async function spendCode(
  manager: EntityManager,
  { id, totpSecret, totpLastStep, recoveryCodeHashes }: UserRecord,
  code: string,
): Promise<'totp' | 'recovery-code' | undefined> {
  if (totpSecret === null) return undefined;
  const step = stepOf(totpSecret, code, await realTimeMs(manager));
  if (step !== undefined && step > totpLastStep) {
    await manager.update(UserRecord, id, { totpLastStep: step });
    return 'totp';
  }
  const left = recoveryCodeHashes.filter((hash) => hash !== sha256(bare(code)));
  if (left.length === recoveryCodeHashes.length) return undefined;
  await manager.update(UserRecord, id, { recoveryCodeHashes: left });
  return 'recovery-code';
}

export const NO_TOTP = {
  totpSecret: null,
  totpOfferedSecret: null,
  totpLastStep: 0,
  recoveryCodeHashes: [],
} satisfies Partial<UserRecord>;
