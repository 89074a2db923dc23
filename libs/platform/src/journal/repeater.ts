import { isUnavailability } from '../database/unavailability';
import { logFailure } from '../log';

const RETRY_MS = 1000;

/** Runs some work when woken, one run at a time. Wakes during a run give one more run. */
export class Repeater {
  private running: Promise<void> | undefined;
  private wanted = false;
  private stopped = false;
  private retry: NodeJS.Timeout | undefined;
  private poll: NodeJS.Timeout | undefined;

  constructor(
    private readonly doing: string,
    private readonly work: () => Promise<void>,
  ) {}

  wake(): void {
    this.wanted = !this.stopped;
    if (this.wanted) this.running ??= this.run();
  }

  wakeEvery(ms: number): void {
    this.poll = setInterval(() => this.wake(), ms);
  }

  async stop(): Promise<void> {
    clearInterval(this.poll);
    this.stopped = true;
    this.wanted = false;
    await this.running;
  }

  private async run(): Promise<void> {
    while (this.wanted) {
      this.wanted = false;
      clearTimeout(this.retry);
      await this.work().catch((error: unknown) => {
        // Nothing may wake it again, and the health check reports an absent database.
        if (isUnavailability(error)) this.retry = setTimeout(() => this.wake(), RETRY_MS).unref();
        else logFailure(this.doing, error);
      });
    }
    this.running = undefined;
  }
}
