import { randomUUID } from 'node:crypto';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../clock/clock';
import { insertRows } from '../database/rows';
import type { Caller } from '../identity/caller';
import { JournalFeed } from '../journal/journal-feed';
import { Repeater } from '../journal/repeater';
import type { Write } from '../writes/write';
import { WritePath } from '../writes/write-path';
import { JobWorker, UNFINISHED, type JobHandler } from './job-worker';
import { jobViewOf, type Job } from './job.dto';
import { JobRecord } from './job.entity';

/** How soon the job of an instance that died is taken up. */
const POLL_MS = 2000;

/** Background work, queued in the database. An instance does one job of each type at a time. */
@Injectable()
export class Jobs implements OnModuleInit, OnModuleDestroy {
  private readonly stopping = new AbortController();
  private readonly worker: JobWorker;
  private readonly drains = new Map<string, Repeater>();
  private poll: NodeJS.Timeout | undefined;

  constructor(
    database: DataSource,
    writes: WritePath,
    private readonly clock: Clock,
    private readonly feed: JournalFeed,
  ) {
    this.worker = new JobWorker(database, writes, clock, this.stopping.signal);
  }

  onModuleInit(): void {
    this.feed.follow({
      receive: ({ type, data }) => {
        if (type === 'job.queued') this.drains.get(data.type)?.wake();
      },
    });
    this.poll = setInterval(() => this.drains.forEach((drain) => drain.wake()), POLL_MS);
  }

  async onModuleDestroy(): Promise<void> {
    clearInterval(this.poll);
    this.stopping.abort();
    await Promise.all([...this.drains.values()].map((drain) => drain.stop()));
  }

  /** Makes this instance do the jobs of a type. */
  handle<Input extends object>(type: string, handler: JobHandler<Input>): void {
    const drain = (): Promise<void> => this.worker.drain(type, handler as JobHandler<object>);
    this.drains.set(type, new Repeater(`Doing ${type} jobs`, drain));
  }

  async enqueue(write: Write, type: string, input: object, caller?: Caller): Promise<Job> {
    const job = {
      id: randomUUID(),
      type,
      input,
      actor: caller ?? null,
      status: 'queued' as const,
      attempts: 0,
      percentDone: 0,
      result: null,
      error: null,
      queuedAt: await this.clock.now(write.manager),
      endedAt: null,
    };
    await insertRows(write.manager, JobRecord, [job]);
    write.record('job.queued', { job: job.id, type, input });
    return jobViewOf(job);
  }
}

export async function lastJobOf(manager: EntityManager, type: string): Promise<Job | null> {
  const last = await manager.findOne(JobRecord, { where: { type }, order: { position: 'DESC' } });
  return last && jobViewOf(last);
}

export async function unfinishedJobsOf(manager: EntityManager, type: string): Promise<Job[]> {
  return (await manager.findBy(JobRecord, { type, status: UNFINISHED })).map(jobViewOf);
}
