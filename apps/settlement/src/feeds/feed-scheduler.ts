import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { DataSource, LessThanOrEqual } from 'typeorm';
import { isBefore, plusDays, plusMinutes, ukDateOf } from '#domain';
import { Clock, Jobs, Repeater, WritePath, type Write } from '#platform';
import { settingsOf } from './feed-settings';
import { MAX_FETCH_DAYS, type FeedName } from './feed.dto';
import { FeedRecord, holdFeed } from './feed.entity';
import { jobTypeOf, unfinishedFetchesOf } from './fetch-jobs';

const POLL_MS = 1000;

/** Every instance looks for fetches that are due. The feed's row lock lets only one queue each. */
@Injectable()
export class FeedScheduler implements OnModuleInit, OnModuleDestroy {
  private readonly repeater = new Repeater('Scheduling feeds', () => this.queueAllDue());

  constructor(
    private readonly database: DataSource,
    private readonly writes: WritePath,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
  ) {}

  onModuleInit(): void {
    this.repeater.wakeEvery(POLL_MS);
  }

  async onModuleDestroy(): Promise<void> {
    await this.repeater.stop();
  }

  private async queueAllDue(): Promise<void> {
    const { manager } = this.database;
    const nextDueAt = LessThanOrEqual(await this.clock.now(manager));
    for (const { feed } of await manager.findBy(FeedRecord, { nextDueAt })) {
      await this.writes.run(undefined, (write) => this.queueIfDue(write, feed));
    }
  }

  private async queueIfDue(write: Write, feed: FeedName): Promise<void> {
    const { manager } = write;
    const record = await holdFeed(manager, feed);
    const { schedule } = settingsOf(record);
    const now = await this.clock.now(manager);
    if (!schedule || record.nextDueAt === null || isBefore(now, record.nextDueAt)) return;
    // It stays due, so that one fetch makes up for all that a slow one displaced.
    if ((await unfinishedFetchesOf(manager, feed)).length > 0) return;

    // After an outage, the days since it fell due are fetched as well.
    const from = plusDays(ukDateOf(record.nextDueAt), -schedule.lookBackDays);
    const to = ukDateOf(now);
    const earliest = plusDays(to, 1 - MAX_FETCH_DAYS);
    await this.jobs.enqueue(write, jobTypeOf(feed), {
      from: from < earliest ? earliest : from,
      to,
    });
    const nextDueAt = plusMinutes(now, schedule.everyMinutes);
    await manager.update(FeedRecord, { feed }, { nextDueAt });
  }
}
