import { isUnavailability } from '../database/unavailability';
import { logFailure } from '../log';

/** Runs some work when woken, one run at a time. Wakes during a run give one more run. */
export class Repeater {
  private running: Promise<void> | undefined;
  private wanted = false;
  private stopped = false;

  constructor(
    private readonly doing: string,
    private readonly work: () => Promise<void>,
  ) {}

  wake(): void {
    this.wanted = !this.stopped;
    if (this.wanted) this.running ??= this.run();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.wanted = false;
    await this.running;
  }

  private async run(): Promise<void> {
    while (this.wanted) {
      this.wanted = false;
      await this.work().catch((error: unknown) => {
        // The next wake tries again, and the health check reports an absent database.
        if (!isUnavailability(error)) logFailure(this.doing, error);
      });
    }
    this.running = undefined;
  }
}
