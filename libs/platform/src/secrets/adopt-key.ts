import { Secret } from 'otpauth';
import type { EntityManager } from 'typeorm';
import { queryOne } from '../database/rows';
import { log } from '../log';
import { createSigningKey } from '../signing/signer';
import { StartError } from '../start-error';
import type { SecretKey } from './secret-key';
import { useSecretKey } from './stored-secret';

export interface SecretKeys {
  /** Called with true if the database has no key yet, so that one may be made. */
  current: (mayCreate: boolean) => SecretKey;
  /** The key that is being replaced. */
  former?: SecretKey;
}

/** Secrets are found by their type, so that no list of them can fall behind the schema. */
async function rewriteSecrets(
  manager: EntityManager,
  rewrite: (stored: string) => string,
): Promise<void> {
  const columns = await manager.query<{ table: string; column: string }[]>(
    `SELECT attrelid::regclass::text AS table, quote_ident(attname) AS column
     FROM pg_attribute JOIN pg_class ON oid = attrelid
     WHERE atttypid = 'platform.secret'::regtype AND relkind = 'r'`,
  );
  for (const { table, column } of columns) {
    await manager.query(`ALTER TABLE ${table} DISABLE TRIGGER USER`);
    const rows = await manager.query<{ place: string; stored: string }[]>(
      `SELECT ctid::text AS place, ${column} AS stored FROM ${table} WHERE ${column} IS NOT NULL`,
    );
    await manager.query(
      `UPDATE ${table} SET ${column} = new.stored
       FROM unnest($1::tid[], $2::text[]) AS new (place, stored) WHERE ctid = new.place`,
      [rows.map(({ place }) => place), rows.map(({ stored }) => rewrite(stored))],
    );
    await manager.query(`ALTER TABLE ${table} ENABLE TRIGGER USER`);
  }
}

async function recordKey(manager: EntityManager, key: SecretKey): Promise<void> {
  await manager.query('UPDATE platform.installation SET secret_key_fingerprint = $1', [
    key.fingerprint,
  ]);
  useSecretKey(key);
}

/** Checks that the key is this database's. A first key, or a new one, has every secret rewritten. */
export async function adoptSecretKey(manager: EntityManager, keys: SecretKeys): Promise<void> {
  const { fingerprint } = await queryOne<{ fingerprint: string | null }>(
    manager,
    'SELECT secret_key_fingerprint AS fingerprint FROM platform.installation',
  );
  const key = keys.current(fingerprint === null);
  const { former } = keys;
  if (fingerprint === null) {
    await rewriteSecrets(manager, (clear) => key.encrypt(clear));
  } else if (fingerprint !== key.fingerprint) {
    if (fingerprint !== former?.fingerprint) {
      throw new StartError(
        `This database's secrets are encrypted with another key than the one in ${key.source}. ` +
          'Give every instance the same TIELINE_SECRET_KEY.',
      );
    }
    await rewriteSecrets(manager, (stored) => key.encrypt(former.decrypt(stored)));
    log(`The secrets are now encrypted with the key in ${key.source}.`);
  }
  await recordKey(manager, key);
}

/**
 * For when the key is lost. Each secret becomes one that nobody knows, so a second step or a webhook
 * stays shut until it is set up again. Old receipts stay checkable, and new ones get a new key.
 */
export async function forgetSecrets(manager: EntityManager, key: SecretKey): Promise<void> {
  await manager.query(
    `UPDATE platform.deliveries SET status = 'withdrawn', sealed_content = NULL, next_attempt_at = NULL,
       ended_at = platform.now(), last_error = 'The secret key was lost'
     WHERE sealed_content IS NOT NULL`,
  );
  await rewriteSecrets(manager, () => key.encrypt(`LOST${new Secret({ size: 20 }).base32}`));
  await recordKey(manager, key);
  await createSigningKey(manager);
}
