import type { EntityManager } from 'typeorm';
import type { Organisation } from '#domain';

/** Lets keys be made for an organisation, without the platform knowing whose record it is. */
export async function addOrganisation(manager: EntityManager, id: Organisation): Promise<void> {
  await manager.query('INSERT INTO platform.organisations VALUES ($1) ON CONFLICT DO NOTHING', [
    id,
  ]);
}

export async function isOrganisation(manager: EntityManager, id: Organisation): Promise<boolean> {
  const sql = 'SELECT FROM platform.organisations WHERE id = $1';
  return (await manager.query<unknown[]>(sql, [id])).length > 0;
}

/** Every organisation's name, the operator's first. A participant's is known from the journal. */
export async function organisationNames(
  manager: EntityManager,
): Promise<Map<Organisation, string>> {
  const rows = await manager.query<{ id: Organisation; name: string }[]>(
    `WITH told AS (
       SELECT DISTINCT ON (1) 'participant:' || (data->>'participant') AS id, data->>'name' AS name
       FROM (SELECT 0 AS part, seq, type, data FROM platform.journal
             UNION ALL SELECT 1, id, type, data FROM platform.journal_inbox) entries
       WHERE type IN ('participant.added', 'participant.changed')
       ORDER BY 1, part DESC, seq DESC)
     SELECT o.id, coalesce(told.name, link.name, nullif(split_part(o.id, ':', 2), ''), 'Operator') AS name
     FROM platform.organisations o
       LEFT JOIN told USING (id)
       LEFT JOIN platform.interconnectors link ON 'owner:' || link.code = o.id
     ORDER BY o.id <> 'operator', link.position NULLS FIRST, name`,
  );
  return new Map(rows.map(({ id, name }) => [id, name]));
}
