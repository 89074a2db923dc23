import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { instantOf, MINUTE_MS, msOf } from '#domain';
import { Clock, WritePath } from '#platform';
import { isSameOrigin } from '../base-address';
import { settingsOf } from '../feed-settings';
import type { FeedName } from '../feed.dto';
import { FeedRecord, holdFeed } from '../feed.entity';
import { PUBLISHERS } from '../publishers/publishers';
import { quietMsAfter, type Setback } from './back-off';
import { FetchStopped } from './failures';

/** How soon a waiting fetch sees that its feed was turned off, or that the clock was moved. */
export const LOOK_AGAIN_MS = 250;
/** A waiting job holds a database connection. */
const MAX_WAIT_MS = 60 * MINUTE_MS;

/** Whether a feed may call now, as every instance sees it. */
@Injectable()
export class FeedState {
  constructor(
    private readonly database: DataSource,
    private readonly writes: WritePath,
    private readonly clock: Clock,
  ) {}

  async whileOn(feed: FeedName): Promise<FeedRecord> {
    const record = await this.database.manager.findOneByOrFail(FeedRecord, { feed });
    if (!record.enabled) throw new FetchStopped('The feed was turned off');
    return record;
  }

  /** Waits out the pause and any back-off, and gives the feed as it stands at that moment. */
  async nextTurn(feed: FeedName, signal: AbortSignal): Promise<FeedRecord> {
    await sleep(settingsOf(await this.whileOn(feed)).pauseMs, undefined, { signal });
    for (;;) {
      const now = await this.clock.now(this.database.manager);
      const record = await this.whileOn(feed);
      const until = record.quietUntil ?? now;
      const waitMs = msOf(until) - msOf(now);
      if (waitMs <= 0) return record;
      if (waitMs > MAX_WAIT_MS)
        throw new FetchStopped(`The publisher wants no call until ${until}`);
      await sleep(Math.min(waitMs, LOOK_AGAIN_MS), undefined, { signal });
    }
  }

  /** `called` is the feed as it stood for the call that failed. */
  async backOff(called: FeedRecord, setback: Setback, failures: number): Promise<void> {
    const { feed } = called;
    const { baseUrl, backOffMs } = settingsOf(called);
    await this.writes.run(undefined, async ({ manager }) => {
      if (!isSameOrigin(settingsOf(await holdFeed(manager, feed)).baseUrl, baseUrl)) return;
      const now = await this.clock.now(manager);
      const quietMs = quietMsAfter(setback, PUBLISHERS[feed], backOffMs * 2 ** (failures - 1), now);
      await manager.update(FeedRecord, { feed }, { quietUntil: instantOf(msOf(now) + quietMs) });
    });
  }
}
