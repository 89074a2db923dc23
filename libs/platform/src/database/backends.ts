import type { Client } from 'pg';

/** One of Tieline's connections, as PostgreSQL sees it. */
export interface Backend {
  /** `tieline INSTANCE NUMBER`. */
  name: string;
  /** It is running a statement or waiting for a lock, so its silence is honest. */
  isWorking: boolean;
  /** It has committed here, and has waited over a second for a synchronous standby. */
  lacksStandby: boolean;
  /** Nothing has come from its instance, on any connection, for `LEASE_SECONDS`. */
  isForsaken: boolean;
}

/** Well above the few seconds for which a large import can hold an instance up. */
export const LEASE_SECONDS = 30;

export async function readBackends(client: Client): Promise<Backend[]> {
  const { rows } = await client.query<Backend>(
    `SELECT application_name AS name,
       state = 'active' AND wait_event_type IS DISTINCT FROM 'Client' AS "isWorking",
       wait_event = 'SyncRep' AND query_start < now() - interval '1 second' AS "lacksStandby",
       max(greatest(backend_start, query_start))
         OVER (PARTITION BY split_part(application_name, ' ', 2))
         < now() - interval '${LEASE_SECONDS} seconds' AS "isForsaken"
     FROM pg_stat_activity
     WHERE datname = current_database() AND usename = session_user
       AND application_name ~ '^tieline [0-9a-f]{12} [0-9]+$'`,
  );
  return rows;
}

/**
 * Rolls their transactions back, and frees their locks. One that waits for a standby is spared:
 * its commit would be seen before it was safe.
 */
export async function endBackends(client: Client, backends: Backend[]): Promise<void> {
  if (backends.length === 0) return;
  await client.query(
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
     WHERE application_name = ANY($1) AND wait_event IS DISTINCT FROM 'SyncRep'`,
    [backends.map(({ name }) => name)],
  );
}
