import { fork, type ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { getPriority, setPriority } from 'node:os';
import { Refusal } from '#domain';
import type { Ending, Progress, Report, Task } from './messages';

export interface Allowance {
  heapMb: number;
  seconds: number;
  /** Added to the server's own niceness. */
  niceness: number;
}

/** Work that was ended for taking more than its allowance. */
export class Overrun extends Refusal {
  constructor(readonly allowed: string) {
    super(
      'too-large',
      `This needs more than the limit of ${allowed}. Send or ask for less at once.`,
    );
  }
}

const LOWEST_PRIORITY = 19;
const STDERR_KEPT = 4000;

/**
 * A process, and not a thread: running out of memory cannot take the server with it, all its
 * memory is given back when it ends, and its garbage collector shares its low priority.
 */
export class WorkerProcess {
  hasEnded = false;
  private readonly child: ChildProcess;
  private stderr = '';
  private running: { report(report: Report): void; fail(error: unknown): void } | undefined;
  private readonly kill = (): void => void this.child.kill('SIGKILL');

  constructor(private readonly allowance: Allowance) {
    this.child = fork(require.resolve('./worker-main'), {
      execArgv: [`--max-old-space-size=${allowance.heapMb}`],
      // It reads what outsiders send, and needs none of the server's secrets.
      env: {},
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.child.on('error', (error) => this.end(error));
    this.child.on('close', (code, signal) => this.end(this.causeOfDeath(signal ?? code)));
    this.child.on('message', (report: Report) => this.running?.report(report));
    this.child.stderr?.on('data', (chunk: Buffer) => {
      this.stderr = (this.stderr + chunk.toString()).slice(0, STDERR_KEPT);
    });
    process.once('exit', this.kill);
    this.lowerPriority();
    // An idle one must not keep the server from exiting. A task's timer does so while it runs.
    this.child.unref();
    this.child.channel?.unref();
    (this.child.stderr as Socket | null)?.unref();
  }

  /** One at a time. Where `progress` fails, the task is ended with its error. */
  async run(task: Task, progress?: Progress): Promise<Ending> {
    const { seconds } = this.allowance;
    const timer = setTimeout(() => this.end(new Overrun(`${seconds} seconds`)), seconds * 1000);
    let reported: Promise<unknown> = Promise.resolve();
    try {
      const ending = await new Promise<Ending>((resolve, fail) => {
        const report = (message: Report): void => {
          if ('progress' in message) {
            reported = reported.then(() => progress?.(...message.progress));
            reported.catch((error: unknown) => this.end(error));
          } else resolve(message);
        };
        this.running = { report, fail };
        this.child.send(task);
      });
      await reported;
      return ending;
    } finally {
      clearTimeout(timer);
      this.running = undefined;
    }
  }

  end(cause?: unknown): void {
    this.hasEnded = true;
    this.running?.fail(cause);
    process.off('exit', this.kill);
    this.kill();
  }

  private lowerPriority(): void {
    const { pid } = this.child;
    if (pid === undefined) return;
    try {
      setPriority(pid, Math.min(LOWEST_PRIORITY, getPriority() + this.allowance.niceness));
    } catch {
      // Some containers forbid it, and the work is done all the same.
    }
  }

  private causeOfDeath(ending: string | number | null): Error {
    return /heap out of memory|invalid (array|table) (length|size)/i.test(this.stderr)
      ? new Overrun(`${this.allowance.heapMb} MB of memory`)
      : new Error(`A worker process ended (${String(ending)}): ${this.stderr}`);
  }
}
