import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { isBefore, Refusal } from '#domain';
import { Clock, Jobs, type Caller, type Draft, type Job, type Write } from '#platform';
import { isSameOrigin } from './base-address';
import { changeFaults, rangeFaults, settingsOf } from './feed-settings';
import { FEEDS, type Feed, type FeedChange, type FeedName, type FetchRange } from './feed.dto';
import { FeedRecord, holdFeed } from './feed.entity';
import { jobTypeOf, lastFetchOf, unfinishedFetchesOf } from './fetch-jobs';
import { PUBLISHERS } from './publishers/publishers';

function feedNamed(name: string): FeedName {
  const feed = FEEDS.find((known) => known === name);
  if (!feed) throw new Refusal('not-found', `The feeds are: ${FEEDS.join(', ')}.`);
  return feed;
}

@Injectable()
export class FeedsService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
  ) {}

  async list(): Promise<Feed[]> {
    const { manager } = this.database;
    const feeds: Feed[] = [];
    for (const feed of FEEDS) {
      feeds.push(await this.viewOf(manager, await manager.findOneByOrFail(FeedRecord, { feed })));
    }
    return feeds;
  }

  async save(write: Write, name: string, draft: Draft<FeedChange>): Promise<Feed> {
    const { manager } = write;
    const old = await holdFeed(manager, feedNamed(name));
    const { enabled, token, selection, ...changes } = draft.accept(changeFaults(old, draft));
    const was = settingsOf(old);
    const settings = { ...was, ...changes, selection: { ...was.selection, ...selection } };
    // A token is for the origin that it was given with, and so is a ban.
    const kept = isSameOrigin(was.baseUrl, settings.baseUrl)
      ? old
      : { token: null, quietUntil: null };
    const stillDueAt = isDeepStrictEqual(was.schedule, settings.schedule) ? old.nextDueAt : null;
    const dueAt = stillDueAt ?? (await this.clock.now(manager));

    const { feed } = old;
    const saved = {
      enabled,
      settings,
      token: token === undefined ? kept.token : token,
      nextDueAt: enabled && settings.schedule ? dueAt : null,
      quietUntil: kept.quietUntil,
    };
    await manager.update(FeedRecord, { feed }, saved);
    write.record('feed.saved', { feed, enabled });
    return this.viewOf(manager, { feed, ...saved });
  }

  /** A fetch of the same days that has not yet started serves this request too. */
  async fetch(write: Write, caller: Caller, name: string, draft: Draft<FetchRange>): Promise<Job> {
    const { feed, enabled } = await holdFeed(write.manager, feedNamed(name));
    const range = draft.accept(rangeFaults(draft.sound));
    if (!enabled) throw new Refusal('feed-off', `An administrator must first turn ${feed} on.`);
    const waiting = (await unfinishedFetchesOf(write.manager, feed)).find(
      ({ status, input }) => status === 'queued' && isDeepStrictEqual(input, range),
    );
    return waiting ?? this.jobs.enqueue(write, jobTypeOf(feed), range, caller);
  }

  private async viewOf(manager: EntityManager, record: FeedRecord): Promise<Feed> {
    const { feed, enabled, nextDueAt, quietUntil } = record;
    const isQuiet = quietUntil !== null && isBefore(await this.clock.now(manager), quietUntil);
    return {
      feed,
      enabled,
      ...settingsOf(record),
      needsToken: PUBLISHERS[feed].token !== undefined,
      hasToken: record.token !== null,
      nextDueAt,
      quietUntil: isQuiet ? quietUntil : null,
      lastFetch: await lastFetchOf(manager, feed),
    };
  }
}
