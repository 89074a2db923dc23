import canonicalize from 'canonicalize';
import { sha256 } from '#domain';

// The package's types describe an ES module, but it is CommonJS and exports the function itself.
const canonicalJsonOf = canonicalize as unknown as (value: object) => string;

/** The hex SHA-256 of a value in RFC 8785 canonical JSON. */
export function jsonSha256(value: object): string {
  return sha256(canonicalJsonOf(value));
}
