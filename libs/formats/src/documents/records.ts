import type { z } from 'zod';
import { isBefore, pathOf, type Instant, type Interval } from '#domain';
import { refusedFile } from '../table/unreadable-file';

/** Thrown while a record is read, to leave it out. The message says why. */
export class ImpossibleRecord extends Error {}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function hasField(value: unknown, field: string): boolean {
  return isRecord(value) && field in value;
}

function describeIssues({ issues }: z.ZodError): string {
  return issues
    .map(({ path, code, message }) => {
      const cause = code === 'custom' ? message : `is missing or malformed`;
      return `${pathOf(...path)} ${cause}`.trim();
    })
    .join('; ');
}

/** Reads the part of a document without which none of it can be used. */
export function envelopeOf<Value>(
  schema: z.ZodType<Value>,
  content: unknown,
  source: string,
): Value {
  const parsed = schema.safeParse(content);
  if (parsed.success) return parsed.data;
  throw refusedFile('damaged-file', `looks like ${source}, but ${describeIssues(parsed.error)}`);
}

export interface RecordList<Value> {
  /** What a warning calls one record, before its number. */
  label: string;
  /** The fields that help a reader of the warning to find the record. */
  namedBy?: readonly string[];
  schema: z.ZodType<Value>;
  warnings: string[];
}

/** Reads each record, and leaves out with a warning those that are empty or impossible. */
export function readRecords<Value, Row>(
  records: readonly unknown[],
  { label, namedBy = [], schema, warnings }: RecordList<Value>,
  rowsOf: (value: Value) => Row[],
): Row[] {
  return records.flatMap((record, index) => {
    try {
      const parsed = schema.safeParse(record);
      if (!parsed.success) throw new ImpossibleRecord(describeIssues(parsed.error));
      return rowsOf(parsed.data);
    } catch (error) {
      if (!(error instanceof ImpossibleRecord)) throw error;
      const names = namedBy
        .map((field) => (isRecord(record) ? record[field] : undefined))
        .filter((value) => typeof value === 'string');
      const named = names.length > 0 ? ` (${names.join(', ')})` : '';
      warnings.push(`Left out: ${label} ${index + 1}${named}: ${error.message}`);
      return [];
    }
  });
}

export function checkedInterval(start: Instant, end: Instant): Interval {
  if (isBefore(start, end)) return { start, end };
  throw new ImpossibleRecord(`it ends at ${end}, which is not after its start, ${start}`);
}
