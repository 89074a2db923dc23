import type { EntityManager } from 'typeorm';
import { lastJobOf, unfinishedJobsOf, type Job } from '#platform';
import type { FeedName, FetchRange } from './feed.dto';

type FetchJob = Job & { input: FetchRange };

/** One type for each feed, so that one feed's back-off holds up no other. */
export function jobTypeOf(feed: FeedName): string {
  return `fetch-${feed}`;
}

export function lastFetchOf(manager: EntityManager, feed: FeedName): Promise<Job | null> {
  return lastJobOf(manager, jobTypeOf(feed));
}

export function unfinishedFetchesOf(manager: EntityManager, feed: FeedName): Promise<FetchJob[]> {
  return unfinishedJobsOf(manager, jobTypeOf(feed)) as Promise<FetchJob[]>;
}
