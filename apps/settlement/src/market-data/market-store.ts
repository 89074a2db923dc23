import type { EntityManager } from 'typeorm';
import { BusinessCalendar, type Interval } from '#domain';
import { TIMELESS, type NewValue, type StoredKind, type StoredKinds } from './series';
import type { Version } from './timeline';

export interface Selection<Kind extends StoredKind> extends Partial<Interval> {
  kinds: readonly Kind[];
  subjects?: readonly string[];
}

export type StoredVersion<Kind extends StoredKind> = Version<StoredKinds[Kind]> & { kind: Kind };

const VALUES_PER_INSERT = 5000;

export async function storeValues(
  manager: EntityManager,
  importNumber: number,
  values: readonly NewValue[],
): Promise<void> {
  for (let first = 0; first < values.length; first += VALUES_PER_INSERT) {
    await manager.query(
      `INSERT INTO settlement.market_values (import, kind, subject, series, start_at, end_at, revision, rank, value)
       SELECT $1, * FROM json_to_recordset($2) AS given (kind text, subject text, series text,
         start timestamptz, "end" timestamptz, revision bigint, rank bigint, value json)`,
      [importNumber, JSON.stringify(values.slice(first, first + VALUES_PER_INSERT))],
    );
  }
}

/** Every version, but for those of withdrawn imports. One query, so that no import is half seen. */
export function loadVersions<Kind extends StoredKind>(
  manager: EntityManager,
  { kinds, subjects, start = '-infinity', end = 'infinity' }: Selection<Kind>,
): Promise<StoredVersion<Kind>[]> {
  return manager.query(
    `SELECT v.kind, subject, series, value, import, revision::float8, rank::float8, v.position::float8,
       (1000 * extract(epoch FROM start_at))::float8 AS "startMs",
       (1000 * extract(epoch FROM end_at))::float8 AS "endMs"
     FROM settlement.market_values v JOIN settlement.imports i ON i.position = v.import
     WHERE v.kind = ANY($1) AND ($2::text[] IS NULL OR subject = ANY($2)) AND withdrawal IS NULL
       AND (end_at > $3 AND start_at < $4 OR end_at = $5)
     ORDER BY start_at, v.position`,
    [kinds, subjects, start, end, TIMELESS.end],
  );
}

/** England and Wales, as imports have updated it, less an agreement's own closed days. */
export async function loadCalendar(
  manager: EntityManager,
  closedDays: readonly string[] = [],
): Promise<BusinessCalendar> {
  const holidays = await loadVersions(manager, { kinds: ['bank-holidays'] });
  return new BusinessCalendar([...new Set(holidays.map(({ value }) => value.date))], closedDays);
}
