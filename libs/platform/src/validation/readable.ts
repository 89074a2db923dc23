import { Refusal } from '#domain';

export const MAX_REQUEST_BYTES = 4 * 1024 * 1024;
export const MAX_FILE_BYTES = 32 * 1024 * 1024;
const MAX_DEPTH = 20;

/** PostgreSQL stores neither a NUL nor half a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

export function tooLarge(): Refusal {
  const detail = `A request may have at most ${MAX_REQUEST_BYTES} bytes, and a file ${MAX_FILE_BYTES}.`;
  return new Refusal('too-large', detail);
}

/** Refuses what could not be hashed or stored as it was sent. */
export function assertReadable(value: unknown, depth = 0): void {
  if (typeof value === 'string' && UNSTORABLE.test(value)) {
    throw new Refusal('unreadable', 'The request holds a NUL or a broken Unicode character.');
  }
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new Refusal('unreadable', 'The request holds a number too large to read.');
  }
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_DEPTH) throw new Refusal('unreadable', 'The request is nested too deeply.');
  if (Array.isArray(value)) {
    for (const item of value) assertReadable(item, depth + 1);
    return;
  }
  for (const name of Object.keys(value)) {
    assertReadable(name);
    assertReadable((value as Record<string, unknown>)[name], depth + 1);
  }
}
