import type { FieldChange } from './events';
import { pathOf } from './fault';

/** PostgreSQL gives an object's fields back in an order of its own. */
function inFieldOrder(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** What a patch would really change, for the record. A field that it leaves out stays. */
export function changesOf<T extends object>(current: T, patch: Partial<T>, at = ''): FieldChange[] {
  return (Object.keys(patch) as (keyof T)[])
    .filter((name) => patch[name] !== undefined)
    .map((name) => ({ path: pathOf(at, name), from: current[name] ?? null, to: patch[name] }))
    .filter(
      ({ from, to }) => JSON.stringify(from, inFieldOrder) !== JSON.stringify(to, inFieldOrder),
    );
}
