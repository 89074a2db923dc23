import { createHash } from 'node:crypto';
import canonicalize from 'canonicalize';

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

// The package's types describe an ES module, but it is CommonJS and exports the function itself.
const canonicalJsonOf = canonicalize as unknown as (value: object) => string;

/** The hex SHA-256 of a value in RFC 8785 canonical JSON. */
export function jsonSha256(value: object): string {
  return sha256(canonicalJsonOf(value));
}
