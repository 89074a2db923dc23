import { createPublicKey, verify, type KeyObject } from 'node:crypto';
import type { TextFormat } from '../validation/fields';

/** An Ed25519 SubjectPublicKeyInfo. Node would take a private key too, which must not be sent. */
const PEM =
  /^(?:-----BEGIN PUBLIC KEY-----)?\s*(MCowBQYDK2VwAyEA[\w+/]{43}=)\s*(?:-----END PUBLIC KEY-----)?$/;

function keyOf(text: string): KeyObject {
  const key = Buffer.from(PEM.exec(text.trim())?.[1] ?? '', 'base64');
  return createPublicKey({ key, format: 'der', type: 'spki' });
}

export const PUBLIC_KEY: TextFormat = {
  test: (text) => PEM.test(text.trim()),
  expected: 'an Ed25519 public key in PEM, as `openssl pkey -pubout` prints it',
};

export function pemOf(publicKey: string): string {
  return keyOf(publicKey).export({ format: 'pem', type: 'spki' }).toString();
}

export function isSignedBy(publicKey: string, text: string, base64Signature: string): boolean {
  return verify(null, Buffer.from(text), keyOf(publicKey), Buffer.from(base64Signature, 'base64'));
}
