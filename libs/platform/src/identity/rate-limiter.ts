import { MINUTE_MS, Refusal } from '#domain';

export class TooFast extends Refusal {
  constructor(
    cause: string,
    readonly retryAfterSeconds: number,
  ) {
    const wait =
      retryAfterSeconds > 90
        ? `${Math.ceil(retryAfterSeconds / 60)} minutes`
        : `${retryAfterSeconds} s`;
    super('too-fast', `${cause} Try again in ${wait}.`);
  }
}

/** Counts each sender's requests to this instance, in windows of a minute from its first. */
export class RateLimiter {
  /** In the order begun, so the expired ones come first. */
  private readonly windows = new Map<string, { endsAtMs: number; count: number }>();

  /** Goes by elapsed time, not by the market's clock, which a sandbox can move. */
  constructor(
    private readonly perMinute: number,
    private readonly elapsedMs: () => number = () => performance.now(),
  ) {}

  count(sender: string): void {
    if (this.perMinute === 0) return;
    const nowMs = this.elapsedMs();
    for (const [name, { endsAtMs }] of this.windows) {
      if (endsAtMs > nowMs) break;
      this.windows.delete(name);
    }
    const window = this.windows.get(sender) ?? { endsAtMs: nowMs + MINUTE_MS, count: 0 };
    this.windows.set(sender, window);
    window.count += 1;
    if (window.count > this.perMinute) {
      const cause = `The limit is ${this.perMinute} a minute.`;
      throw new TooFast(cause, Math.ceil((window.endsAtMs - nowMs) / 1000));
    }
  }
}
