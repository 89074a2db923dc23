import { isInt, isObject, isString } from 'class-validator';
import { jsonSha256 } from '../digest';
import { assertReadable } from '../validation/readable';
import { badSignature, signatureNeeded, type Proof } from './proof';

/** The name under which a socket's handshake is signed. Socket.IO lets no message have it. */
export const HANDSHAKE = 'connect';

/** Reads the `signature` in a socket's handshake or message. It covers all the other fields. */
export function proofOfMessage(apiKey: unknown, name: unknown, payload: unknown): Proof {
  if (!isObject<Record<string, unknown>>(payload) || payload.signature === undefined) {
    throw signatureNeeded();
  }
  assertReadable(payload);
  const { signature, ...content } = payload;
  const { created, nonce, value } = isObject<Record<string, unknown>>(signature) ? signature : {};
  if (!isInt(created) || !isString(nonce) || !isString(value)) {
    throw badSignature('It must be {created, nonce, value}, with created in Unix seconds.');
  }
  const text = ['tieline-socket', name, apiKey, created, nonce, jsonSha256(content)].join('\n');
  return { text, signature: value, created: Number(created), nonce };
}
