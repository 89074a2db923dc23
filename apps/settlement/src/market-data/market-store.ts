import type { EntityManager } from 'typeorm';
import { BusinessCalendar, type Interval } from '#domain';
import { queryOne } from '#platform';
import type { JsonText } from '../json-text';
import { TIMELESS, type NewValue, type StoredKind, type StoredKinds } from './series';
import type { Version } from './timeline';

export interface Selection<Kind extends StoredKind> extends Partial<Interval> {
  kinds: readonly Kind[];
  subjects?: readonly string[];
}

export type StoredVersion<Kind extends StoredKind> = Version<StoredKinds[Kind]> & { kind: Kind };

export async function storeValues(
  manager: EntityManager,
  importNumber: number,
  batches: readonly JsonText<NewValue[]>[],
): Promise<void> {
  for (const batch of batches) {
    await manager.query(
      `INSERT INTO settlement.market_values (import, kind, subject, series, start_at, end_at, revision, rank, value)
       SELECT $1, * FROM json_to_recordset($2) AS given (kind text, subject text, series text,
         start timestamptz, "end" timestamptz, revision bigint, rank bigint, value json)`,
      [importNumber, batch],
    );
  }
}

const VERSIONS = `SELECT v.kind, subject, series, value, import, revision::float8, rank::float8, v.position::float8,
    (1000 * extract(epoch FROM start_at))::float8 AS "startMs",
    (1000 * extract(epoch FROM end_at))::float8 AS "endMs"
  FROM settlement.market_values v JOIN settlement.imports i ON i.position = v.import
  WHERE v.kind = ANY($1) AND ($2::text[] IS NULL OR subject = ANY($2)) AND withdrawal IS NULL
    AND (end_at > $3 AND start_at < $4 OR end_at = $5)`;

function parametersOf(selection: Selection<StoredKind>): unknown[] {
  const { kinds, subjects, start = '-infinity', end = 'infinity' } = selection;
  return [kinds, subjects, start, end, TIMELESS.end];
}

/** Every version, but for those of withdrawn imports. One query, so that no import is half seen. */
export function loadVersions<Kind extends StoredKind>(
  manager: EntityManager,
  selection: Selection<Kind>,
): Promise<StoredVersion<Kind>[]> {
  return manager.query(`${VERSIONS} ORDER BY start_at, v.position`, parametersOf(selection));
}

export type VersionsJson = JsonText<StoredVersion<StoredKind>[]>;

/** The same, for a worker process. */
export async function loadVersionsJson(
  manager: EntityManager,
  selection: Selection<StoredKind>,
): Promise<VersionsJson> {
  const sql = `SELECT coalesce(json_agg(found ORDER BY "startMs", position), '[]')::text AS json
    FROM (${VERSIONS}) found`;
  return (await queryOne<{ json: string }>(manager, sql, parametersOf(selection))).json;
}

/** England and Wales, as imports have updated it, less an agreement's own closed days. */
export async function loadCalendar(
  manager: EntityManager,
  closedDays: readonly string[] = [],
): Promise<BusinessCalendar> {
  const holidays = await loadVersions(manager, { kinds: ['bank-holidays'] });
  return new BusinessCalendar([...new Set(holidays.map(({ value }) => value.date))], closedDays);
}
