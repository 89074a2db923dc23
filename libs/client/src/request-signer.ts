import { createHash, createPrivateKey, KeyObject, randomUUID, sign } from 'node:crypto';
import { canonicalJsonOf } from './canonical-json';

/** Ed25519, in PEM or loaded. */
export type PrivateKey = string | Buffer | KeyObject;

export interface MessageSignature {
  created: number;
  nonce: string;
  value: string;
}

function freshness(): { created: number; nonce: string } {
  // eslint-disable-next-line no-restricted-syntax -- Signatures go by real time, on the holder's machine.
  return { created: Math.floor(Date.now() / 1000), nonce: randomUUID() };
}

/** Signs for an API key that was made with a `publicKey`. Each signature is good once. */
export class RequestSigner {
  private readonly key: KeyObject;

  constructor(
    private readonly apiKey: string,
    privateKey: PrivateKey,
  ) {
    this.key = privateKey instanceof KeyObject ? privateKey : createPrivateKey(privateKey);
    if (this.key.type !== 'private' || this.key.asymmetricKeyType !== 'ed25519') {
      throw new TypeError('The private key must be an Ed25519 key.');
    }
  }

  /** Sets the headers of RFC 9421. The target is the path and query, from `/v1` on. */
  signRequest(method: string, target: string, headers: Headers, body: ArrayBuffer | null): void {
    headers.set('x-api-key', this.apiKey);
    if (body) {
      const digest = createHash('sha256').update(Buffer.from(body)).digest('base64');
      headers.set('content-digest', `sha-256=:${digest}:`);
    }
    const [path = ''] = target.split('?');
    const covered = [
      ['@method', method],
      ['@path', path],
      ['@query', target.slice(path.length) || '?'],
      ...['x-api-key', 'content-digest', 'idempotency-key']
        .filter((name) => headers.has(name))
        .map((name) => [name, headers.get(name)]),
    ] as [string, string][];
    const { created, nonce } = freshness();
    const names = covered.map(([name]) => `"${name}"`).join(' ');
    const input = `(${names});created=${created};nonce="${nonce}"`;
    const lines = covered.map(([name, value]) => `"${name}": ${value}`);
    headers.set('signature-input', `tieline=${input}`);
    headers.set('signature', `tieline=:${this.sign([...lines, `"@signature-params": ${input}`])}:`);
  }

  /** A socket message's payload with its signature. The handshake's `auth` is named `connect`. */
  signMessage<Payload extends object>(
    name: string,
    payload: Payload,
  ): Payload & { signature: MessageSignature } {
    const { created, nonce } = freshness();
    const asSent = JSON.parse(JSON.stringify(payload)) as object;
    const digest = createHash('sha256').update(canonicalJsonOf(asSent)).digest('hex');
    const value = this.sign(['tieline-socket', name, this.apiKey, created, nonce, digest]);
    return { ...payload, signature: { created, nonce, value } };
  }

  private sign(lines: (string | number)[]): string {
    return sign(null, Buffer.from(lines.join('\n')), this.key).toString('base64');
  }
}
