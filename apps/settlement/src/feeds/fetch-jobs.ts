import type { EntityManager } from 'typeorm';
import { instantOf } from '#domain';
import type { Job } from '#platform';
import type { FeedName, FetchRange } from './feed.dto';

export type FetchJob = Job & { input: FetchRange };
type Row = Omit<FetchJob, 'queuedAt' | 'endedAt'> & { queuedAt: Date; endedAt: Date | null };

/** One type for each feed, so that one feed's back-off holds up no other. */
export function jobTypeOf(feed: FeedName): string {
  return `fetch-${feed}`;
}

async function findJobs(manager: EntityManager, feed: FeedName, rest: string): Promise<FetchJob[]> {
  const rows = await manager.query<Row[]>(
    `SELECT id, type, input, status, percent_done AS "percentDone", result, error,
       queued_at AS "queuedAt", ended_at AS "endedAt"
     FROM platform.jobs WHERE type = $1 ${rest}`,
    [jobTypeOf(feed)],
  );
  return rows.map(({ queuedAt, endedAt, ...job }) => {
    return { ...job, queuedAt: instantOf(queuedAt), endedAt: endedAt && instantOf(endedAt) };
  });
}

export async function lastFetchOf(manager: EntityManager, feed: FeedName): Promise<Job | null> {
  const [last] = await findJobs(manager, feed, 'ORDER BY position DESC LIMIT 1');
  return last ?? null;
}

export function unfinishedFetchesOf(manager: EntityManager, feed: FeedName): Promise<FetchJob[]> {
  return findJobs(manager, feed, "AND status IN ('queued', 'running')");
}
