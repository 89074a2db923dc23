import type { EntityManager } from 'typeorm';
import type { Instant } from '#domain';
import { entryOf, type Entry, type EntryRow } from './entry';

export interface Search {
  after?: number;
  order?: 'oldest' | 'newest';
  auction?: string;
  participant?: string;
  text?: string;
  type?: string;
  actor?: string;
  from?: Instant;
  to?: Instant;
}

const INDEXED_AUCTION = "left(data->>'auction', 100)";
const ACTOR_NAMES = "concat_ws(' ', actor->>'name', actor->'person'->>'name')";

function containing(text: string): string {
  return `%${text.replace(/[\\%_]/g, '\\$&')}%`;
}

/** It never looks in `detail`, which can hold bids: a match would give them away. */
export async function searchJournal(
  manager: EntityManager,
  { after, order, auction, participant, text, type, actor, from, to }: Search,
  limit: number,
): Promise<Entry[]> {
  const [past, direction] = order === 'newest' ? ['<', 'DESC'] : ['>', 'ASC'];
  const words = text?.trim().split(/\s+/).map(containing);
  const partOfName = actor && containing(actor.trim());
  const rows = await manager.query<EntryRow[]>(
    `SELECT seq, type, at, actor, channel, audience, data FROM platform.journal
     WHERE ($2::bigint IS NULL OR seq ${past} $2)
       AND ($3::text IS NULL OR ${INDEXED_AUCTION} = left($3, 100) AND data->>'auction' = $3)
       AND ($4::text[] IS NULL OR concat_ws(' ', type, data, ${ACTOR_NAMES}) ILIKE ALL($4))
       AND ($5::text IS NULL OR type = $5 OR starts_with(type, $5 || '.'))
       AND ($6::text IS NULL OR $6 IN (actor->>'keyId', actor->'person'->>'id')
         OR ${ACTOR_NAMES} ILIKE $7)
       AND ($8::timestamptz IS NULL OR at >= $8)
       AND ($9::timestamptz IS NULL OR at < $9)
       AND ($10::text IS NULL OR data->>'participant' = $10 OR 'participant:' || $10 = ANY(audience))
     ORDER BY seq ${direction} LIMIT $1`,
    [limit, after, auction, words, type, actor, partOfName, from, to, participant],
  );
  return rows.map(entryOf);
}

/** It steps through the index from each type to the next, where `DISTINCT` would read every entry. */
export async function typesInJournal(manager: EntityManager): Promise<string[]> {
  const sql = `WITH RECURSIVE types AS (
      SELECT min(type) AS type FROM platform.journal
      UNION ALL
      SELECT (SELECT min(type) FROM platform.journal WHERE type > types.type)
      FROM types WHERE type IS NOT NULL)
    SELECT type FROM types WHERE type IS NOT NULL ORDER BY type`;
  return (await manager.query<{ type: string }[]>(sql)).map(({ type }) => type);
}
