import type { EntityManager } from 'typeorm';
import { Refusal, type Organisation } from '#domain';
import { queryOne } from '../database/rows';
import { decrypt, encrypt } from '../secrets/stored-secret';

/** The console's page to which the provider sends people back. */
export const RETURN_PATH = '/sign-in/openid';

export const NO_OPENID = { openidIssuer: null, openidSubject: null };

export interface OpenIdClient {
  issuer: string;
  clientId: string;
  clientSecret: string;
}

export type OpenIdConfiguration = OpenIdClient & { required: boolean };

type Lock = '' | 'FOR SHARE' | 'FOR UPDATE';

export async function readOpenId(
  manager: EntityManager,
  lock: Lock = '',
): Promise<OpenIdConfiguration | undefined> {
  const row = await queryOne<OpenIdConfiguration | { issuer: null }>(
    manager,
    `SELECT issuer, client_id AS "clientId", client_secret AS "clientSecret", required
     FROM platform.openid_settings ${lock}`,
  );
  return row.issuer === null ? undefined : { ...row, clientSecret: decrypt(row.clientSecret) };
}

export async function storeOpenId(
  manager: EntityManager,
  settings: OpenIdConfiguration | undefined,
): Promise<void> {
  const { issuer, clientId, clientSecret, required = false } = settings ?? {};
  await manager.query(
    `UPDATE platform.openid_settings
     SET issuer = $1, client_id = $2, client_secret = $3, required = $4`,
    [issuer, clientId, clientSecret && encrypt(clientSecret), required],
  );
}

export async function mustUseOpenId(
  manager: EntityManager,
  { organisation }: { organisation: Organisation },
  lock: Lock = '',
): Promise<boolean> {
  return organisation === 'operator' && (await readOpenId(manager, lock))?.required === true;
}

export function openIdRequired(): Refusal {
  return new Refusal('openid-required', "Staff sign in through the operator's single sign-on.");
}
