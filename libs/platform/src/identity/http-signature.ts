import { createHash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { badSignature, signatureNeeded, type Proof } from './proof';

/** What a signature can cover of a request. */
export interface HttpMessage {
  method: string;
  protocol: string;
  host: string;
  /** The path and query, as they were sent. */
  url: string;
  headers: IncomingHttpHeaders;
  bytes?: Buffer;
}

interface SignatureInput {
  label: string;
  components: string[];
  parameters: Map<string, string>;
  /** The components and parameters as they were written, which end the signature base. */
  written: string;
}

// The part of RFC 8941 that signatures need: a list of plain strings, with strings and integers.
const NAME = '[a-z*][a-z0-9_.*-]*';
const PARAMETER = String.raw`;(${NAME})=(?:(\d{1,15})|"((?:[ !#-\[\]-~]|\\["\\])*)")`;
const INPUT = String.raw`(?:^|,)\s*(${NAME})=(\(((?:"[@\w.-]+" ?)*)\)((?:${PARAMETER})*))\s*(?=,|$)`;
const BYTES = String.raw`(?:^|,)\s*(${NAME})=:([\w+/=]*):`;

const HASHES = [
  ['sha-256', 'sha256'],
  ['sha-512', 'sha512'],
] as const;

function matches(pattern: string, header: string | string[] = ''): RegExpExecArray[] {
  return [...header.toString().matchAll(new RegExp(pattern, 'g'))];
}

function bytesByName(header: string | string[] | undefined): Map<string, string> {
  return new Map(matches(BYTES, header).map(([, name = '', bytes = '']) => [name, bytes]));
}

export function signatureInputsOf({ headers }: HttpMessage): SignatureInput[] {
  return matches(INPUT, headers['signature-input']).map(
    ([, label = '', written = '', components = '', parameters]) => ({
      label,
      written,
      components: components.match(/[^" ]+/g) ?? [],
      parameters: new Map(
        matches(PARAMETER, parameters).map(([, name = '', whole, text = '']) => [
          name,
          whole ?? text,
        ]),
      ),
    }),
  );
}

function valueOf(component: string, message: HttpMessage): string {
  const { method, protocol, host, url, headers } = message;
  const [path = ''] = url.split('?');
  const values = new Map([
    ...Object.entries(headers),
    ['@method', method],
    ['@scheme', protocol],
    ['@authority', host.toLowerCase()],
    ['@target-uri', `${protocol}://${host}${url}`],
    ['@request-target', url],
    ['@path', path],
    ['@query', url.slice(path.length) || '?'],
  ]);
  const value = values.get(component);
  if (value === undefined) throw badSignature(`It covers "${component}", which the request lacks.`);
  return [value].flat().join(', ');
}

/** RFC 9421, 2.5. */
export function signatureBaseOf(message: HttpMessage, input: SignatureInput): string {
  const lines = input.components.map((name) => `"${name}": ${valueOf(name, message)}`);
  return [...lines, `"@signature-params": ${input.written}`].join('\n');
}

/** RFC 9530. */
export function assertDigestOfBody({ headers, bytes }: HttpMessage): void {
  const digests = bytesByName(headers['content-digest']);
  const known = HASHES.filter(([name]) => digests.has(name));
  const body = bytes ?? '';
  const isRight = ([name, hash]: (typeof HASHES)[number]): boolean =>
    digests.get(name) === createHash(hash).update(body).digest('base64');
  if (known.length > 0 && known.every(isRight)) return;
  throw badSignature('Content-Digest must be the sha-256 or sha-512 of the body.');
}

function assertCovers({ headers, bytes }: HttpMessage, components: readonly string[]): void {
  if (new Set(components).size < components.length) throw badSignature('It repeats a component.');
  const coversTarget = ['@target-uri', '@request-target'].some((c) => components.includes(c));
  const missing = [
    '@method',
    ...(coversTarget ? [] : ['@path', '@query']),
    // So that it is good for no other key or installation that has the same public key.
    'x-api-key',
    ...(bytes?.length ? ['content-digest'] : []),
    ...(headers['idempotency-key'] === undefined ? [] : ['idempotency-key']),
  ].filter((name) => !components.includes(name));
  if (missing.length > 0) throw badSignature(`It must also cover "${missing.join('" "')}".`);
}

/** Reads a request's RFC 9421 signature, which must cover all that decides what the request does. */
export function proofOfRequest(message: HttpMessage): Proof {
  const { headers } = message;
  if (headers['signature-input'] === undefined) throw signatureNeeded();
  // A proxy may have added a signature of its own.
  const inputs = signatureInputsOf(message);
  const input = inputs.find(({ components }) => components.includes('x-api-key')) ?? inputs[0];
  const signature = input && bytesByName(headers.signature).get(input.label);
  if (!input || !signature) {
    throw badSignature('Signature-Input and Signature must be as in RFC 9421, with one label.');
  }
  assertCovers(message, input.components);
  if (input.components.includes('content-digest')) assertDigestOfBody(message);

  const { created = '', expires, nonce, alg = 'ed25519' } = Object.fromEntries(input.parameters);
  if (alg !== 'ed25519') throw badSignature('Its alg must be ed25519.');
  if (nonce === undefined || ![created, expires ?? '0'].every((time) => /^\d{1,15}$/.test(time))) {
    throw badSignature('It must have the parameters created, in Unix seconds, and nonce.');
  }
  return {
    text: signatureBaseOf(message, input),
    signature,
    created: Number(created),
    expires: expires === undefined ? undefined : Number(expires),
    nonce,
  };
}
