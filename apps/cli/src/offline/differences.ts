import { parseDecimal, parseInstant, pathOf } from '#domain';
import { isFailure, isRecord } from './compute';

/** Names may look like numbers, but "1.10" and "1.1" are different bids. */
const NAME_PATH = /\.(bid|participant|interconnector|notQualified\[\d+\])$/;

function isSame(stated: unknown, computed: unknown, path: string): boolean {
  if (stated === computed) return true;
  if (NAME_PATH.test(path)) return false;
  const [decimal, instant] = [parseDecimal(computed), parseInstant(computed)];
  if (decimal) return parseDecimal(stated)?.eq(decimal) ?? false;
  return instant !== undefined && instant === parseInstant(stated);
}

function difference(path: string, stated: unknown, computed: unknown): string {
  const show = (value: unknown): string =>
    value === undefined ? 'nothing' : JSON.stringify(value);
  return `${path}: the file has ${show(stated)}, the case gives ${show(computed)}`;
}

function compare(stated: unknown, computed: unknown, path: string): string[] {
  if (Array.isArray(stated) && Array.isArray(computed)) {
    const length = Math.max(stated.length, computed.length);
    return Array.from({ length }, (_, n) =>
      compare(stated[n], computed[n], pathOf(path, n)),
    ).flat();
  }
  if (isRecord(stated) && isRecord(computed)) {
    return Object.entries(stated).flatMap(([name, value]) =>
      compare(
        value,
        Object.hasOwn(computed, name) ? computed[name] : undefined,
        pathOf(path, name),
      ),
    );
  }
  return isSame(stated, computed, path) ? [] : [difference(path, stated, computed)];
}

/** Every stated field that the computed result does not bear out. It may have more fields. */
export function differencesOf(stated: Record<string, unknown>, computed: object): string[] {
  const error = isFailure(computed) ? computed.error : undefined;
  if (stated.error === undefined && !error) return compare(stated, computed, '');
  const code = isRecord(stated.error) ? stated.error.code : stated.error;
  if (error && error.code === code) return [];
  return [difference('error.code', code, error?.code) + (error ? ` (${error.message})` : '')];
}
