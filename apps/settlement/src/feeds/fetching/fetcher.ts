import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Refusal } from '#domain';
import { Clock, Jobs, tryLock, type JobContext } from '#platform';
import { settingsOf } from '../feed-settings';
import { FEEDS, type FeedName, type FetchRange } from '../feed.dto';
import { jobTypeOf } from '../fetch-jobs';
import type { Session } from '../publishers/publisher';
import { PUBLISHERS } from '../publishers/publishers';
import { CallFailed, FetchStopped } from './failures';
import { FeedState, LOOK_AGAIN_MS } from './feed-state';
import { FetchReport, type FetchResult } from './fetch-report';
import { PublisherClient } from './publisher-client';
import { ReplyStore } from './reply-store';

/** Does the fetch jobs. */
@Injectable()
export class Fetcher implements OnModuleInit {
  constructor(
    private readonly jobs: Jobs,
    private readonly clock: Clock,
    private readonly state: FeedState,
    private readonly store: ReplyStore,
  ) {}

  onModuleInit(): void {
    for (const feed of FEEDS) {
      this.jobs.handle<FetchRange>(jobTypeOf(feed), (range, job) => this.fetch(feed, range, job));
    }
  }

  private async fetch(feed: FeedName, range: FetchRange, job: JobContext): Promise<FetchResult> {
    const { write, signal, progress } = job;
    // A rate limit is for the whole installation, so its instances take turns at a feed.
    while (!(await tryLock(write.manager, `fetch:${feed}`))) {
      await sleep(LOOK_AGAIN_MS, undefined, { signal });
    }
    const [client, report] = [new PublisherClient(feed, this.state, signal), new FetchReport()];
    const session = this.sessionOf(feed, client, report);
    try {
      const { selection } = settingsOf(await this.state.whileOn(feed));
      const today = await this.clock.today(write.manager);
      const steps = PUBLISHERS[feed].stepsOf(range, selection, today);
      if (steps.length === 0) throw new FetchStopped('The feed has nothing selected');
      for (const [index, step] of steps.entries()) {
        await session.attempt(step);
        await progress(index + 1, steps.length);
      }
    } catch (error) {
      if (!(error instanceof FetchStopped)) throw error;
      report.stop(error.message);
    }
    // Only the message of a job's refusal is shown.
    if (report.error !== undefined) throw new Refusal('internal-error', report.error);
    return report.resultAfter(client.calls);
  }

  private sessionOf(feed: FeedName, client: PublisherClient, report: FetchReport): Session {
    const succeeds = async (work: () => Promise<void>): Promise<boolean> => {
      try {
        await work();
        return true;
      } catch (error) {
        if (!(error instanceof CallFailed)) throw error;
        report.fail(error.call, error.message);
        return false;
      }
    };
    const { title } = PUBLISHERS[feed];
    const session: Session = {
      get: (call) => client.get(call),
      keep: (call, reply) =>
        succeeds(async () => report.record(call, await this.store.keep(title, call, reply))),
      noData: (call, how) => report.record(call, { as: 'empty', warnings: [`No data: ${how}`] }),
      warn: (call, warning) => report.warn(call, warning),
      attempt: async (step) => {
        await succeeds(() => step(session));
      },
    };
    return session;
  }
}
