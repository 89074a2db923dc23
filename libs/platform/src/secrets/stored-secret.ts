import assert from 'node:assert/strict';
import type { ColumnOptions } from 'typeorm';
import { Stored } from '../database/columns';
import type { SecretKey } from './secret-key';

/** One for the process, since TypeORM's column transformers cannot be injected. */
let keyInUse: SecretKey | undefined;

export function useSecretKey(key: SecretKey): void {
  keyInUse = key;
}

function key(): SecretKey {
  assert(keyInUse, 'The installation has not been opened');
  return keyInUse;
}

/** The value for a column of the type `platform.secret`. */
export function encrypt(secret: string): string {
  return key().encrypt(secret);
}

export function decrypt(stored: string): string {
  return key().decrypt(stored);
}

/** A column of the type `platform.secret`, which its entity holds in the clear. */
export function StoredSecret(options: ColumnOptions = {}): PropertyDecorator {
  const transformer = {
    to: (secret: unknown): unknown => (typeof secret === 'string' ? encrypt(secret) : secret),
    from: (stored: string | null): string | null => stored && decrypt(stored),
  };
  return Stored('text', { transformer, ...options });
}
