import type { EntityManager } from 'typeorm';
import { instantOf, type Instant, type Organisation } from '#domain';

export interface StoredWebhook {
  position: number;
  holder: string;
  user: string;
  organisation: Organisation;
  url: string;
  host: string;
  events: string[];
  since: Instant;
}

/** One holder's, or everyone's, without their secrets. */
export async function readWebhooks(
  manager: EntityManager,
  holder?: string,
): Promise<StoredWebhook[]> {
  const rows = await manager.query<(Omit<StoredWebhook, 'since' | 'host'> & { since: Date })[]>(
    `SELECT position, holder, holder_name AS "user", organisation, url, events, since
     FROM platform.webhooks WHERE $1::text IS NULL OR holder = $1 ORDER BY position`,
    [holder],
  );
  return rows.map((row) => ({ ...row, host: new URL(row.url).host, since: instantOf(row.since) }));
}
