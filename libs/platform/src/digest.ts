import stringify from 'safe-stable-stringify';
import { sha256 } from '#domain';

/**
 * RFC 8785: JavaScript's own JSON with its names sorted. This package takes half the time of the
 * RFC's own, which the client uses and a test compares it with.
 */
export function canonicalJsonOf(value: object): string {
  return stringify(value);
}

/** The hex SHA-256 of a value in canonical JSON. */
export function jsonSha256(value: object): string {
  return sha256(canonicalJsonOf(value));
}
