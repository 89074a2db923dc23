import { In, type DataSource } from 'typeorm';
import { Refusal } from '#domain';
import type { Clock } from '../clock/clock';
import { tryLock } from '../database/locks';
import { isUnavailability } from '../database/unavailability';
import { Caller } from '../identity/caller';
import { logFailure } from '../log';
import type { Write } from '../writes/write';
import type { WritePath } from '../writes/write-path';
import { JobRecord } from './job.entity';

export interface JobContext {
  /** Commits together with the job's result, or not at all. */
  write: Write;
  caller: Caller | undefined;
  /** Aborted when the instance is stopping. The job then starts again on the next one. */
  signal: AbortSignal;
  /** Reports progress, and throws if the instance is stopping. */
  progress: (done: number, total: number) => Promise<void>;
}

/** Gives the job's result. The message of a `Refusal` that it throws becomes the job's error. */
export type JobHandler<Input> = (input: Input, context: JobContext) => Promise<object>;

/** A job that kills its instance must not go on to kill every other. */
const MAX_ATTEMPTS = 5;
export const UNFINISHED = In(['queued', 'running']);

/**
 * A job is held by a lock of the transaction that does it. When an instance dies the lock goes with
 * its connection, and another takes the job up at once. One that froze loses it to `DatabaseWatch`.
 */
export class JobWorker {
  constructor(
    private readonly database: DataSource,
    private readonly writes: WritePath,
    private readonly clock: Clock,
    private readonly signal: AbortSignal,
  ) {}

  async drain(type: string, handler: JobHandler<object>): Promise<void> {
    const jobs = await this.database.manager.find(JobRecord, {
      where: { type, status: UNFINISHED },
      order: { position: 'ASC' },
    });
    for (const { id, actor } of jobs) {
      const caller =
        actor && new Caller(actor.keyId, actor.name, actor.role, actor.organisation, actor.person);
      try {
        await this.writes.run(caller ?? undefined, async (write) => {
          if (!(await tryLock(write.manager, `job:${id}`))) return;
          const job = await write.manager.findOneBy(JobRecord, { id, status: UNFINISHED });
          if (job) await this.attempt(job, handler, write, caller ?? undefined);
        });
      } catch (error) {
        if (this.signal.aborted) return;
        throw error;
      }
    }
  }

  private async attempt(
    { id, type, input, attempts }: JobRecord,
    handler: JobHandler<object>,
    write: Write,
    caller: Caller | undefined,
  ): Promise<void> {
    // Outside the transaction, so that others see it while the job runs. This instance may have
    // lost the job without knowing it yet, and must not reopen what another has finished.
    const unfinished = { id, status: UNFINISHED };
    const show = async (change: Partial<JobRecord>): Promise<void> => {
      this.signal.throwIfAborted();
      await this.database.manager.update(JobRecord, unfinished, change);
    };
    const progress = (done: number, total: number): Promise<void> =>
      show({ percentDone: Math.min(99, Math.floor((100 * done) / total)) });
    await show({ status: 'running', attempts: attempts + 1, percentDone: 0 });

    let ending: Partial<JobRecord> & { status: 'done' | 'failed' };
    await write.manager.query('SAVEPOINT job');
    try {
      if (attempts >= MAX_ATTEMPTS) {
        throw new Refusal('internal-error', `It was interrupted ${attempts} times.`);
      }
      const result = await handler(input, { write, caller, signal: this.signal, progress });
      ending = { status: 'done', percentDone: 100, result };
    } catch (error) {
      // An orderly stop is no fault of the job's.
      if (this.signal.aborted)
        await this.database.manager.update(JobRecord, unfinished, { attempts });
      if (this.signal.aborted || isUnavailability(error)) throw error;
      await write.manager.query('ROLLBACK TO SAVEPOINT job');
      write.entries.length = 0;
      if (!(error instanceof Refusal)) logFailure(`Job ${id}`, error);
      const cause = error instanceof Refusal ? error.message : 'The server failed. See its log.';
      ending = { status: 'failed', error: cause };
    }
    const endedAt = await this.clock.now(write.manager);
    await write.manager.update(JobRecord, { id }, { ...ending, endedAt });
    write.record('job.ended', { job: id, type, status: ending.status });
  }
}
