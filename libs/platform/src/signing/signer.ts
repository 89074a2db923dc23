import assert from 'node:assert/strict';
import { createPrivateKey, createPublicKey, generateKeyPairSync, sign } from 'node:crypto';
import type { KeyObject } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import { jsonSha256 } from '../digest';
import { decrypt, encrypt } from '../secrets/stored-secret';

export interface PublicKey {
  kty: 'OKP';
  crv: 'Ed25519';
  x: string;
  kid: string;
  alg: 'EdDSA';
  use: 'sig';
}

export async function createSigningKey(manager: EntityManager): Promise<void> {
  const pem = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });
  await manager.query('INSERT INTO platform.signing_keys (private_key_pem) VALUES ($1)', [
    encrypt(pem.toString()),
  ]);
}

/** Stores each key's public half in the clear, so that an audit needs no secret. */
export async function storePublicKeys(manager: EntityManager): Promise<void> {
  const rows = await manager.query<{ position: number; pem: string }[]>(
    'SELECT position, private_key_pem AS pem FROM platform.signing_keys WHERE public_key IS NULL',
  );
  for (const { position, pem } of rows) {
    await manager.query('UPDATE platform.signing_keys SET public_key = $2 WHERE position = $1', [
      position,
      JSON.stringify(publicKeyOf(createPrivateKey(decrypt(pem)))),
    ]);
  }
}

function publicKeyOf(privateKey: KeyObject): PublicKey {
  const { x } = createPublicKey(privateKey).export({ format: 'jwk' });
  assert(x !== undefined, 'The signing key is no Ed25519 key');
  const key = { kty: 'OKP', crv: 'Ed25519', x } as const;
  // The key's RFC 7638 thumbprint.
  const kid = Buffer.from(jsonSha256(key), 'hex').toString('base64url');
  return { ...key, kid, alg: 'EdDSA', use: 'sig' };
}

function encode(value: object): string {
  return Buffer.from(JSON.stringify(value)).toString('base64url');
}

/** Signs with the newest key, and publishes them all, so that old receipts stay checkable. */
export class Signer {
  private constructor(
    private readonly privateKey: KeyObject,
    private readonly header: string,
    readonly publicKeys: PublicKey[],
  ) {}

  static async load(manager: EntityManager): Promise<Signer> {
    const rows = await manager.query<{ pem: string; key: PublicKey }[]>(
      'SELECT private_key_pem AS pem, public_key AS key FROM platform.signing_keys ORDER BY position DESC',
    );
    const [newest] = rows;
    assert(newest, 'The installation has no signing key');
    const privateKey = createPrivateKey(decrypt(newest.pem));
    const { alg, kid } = publicKeyOf(privateKey);
    return new Signer(
      privateKey,
      encode({ alg, kid }),
      rows.map(({ key }) => key),
    );
  }

  /** A compact JWS. */
  sign(claims: object): string {
    const signed = `${this.header}.${encode(claims)}`;
    return `${signed}.${sign(null, Buffer.from(signed), this.privateKey).toString('base64url')}`;
  }
}
