import { MINUTE_MS, Refusal } from '#domain';

export class TooFast extends Refusal {
  constructor(
    perMinute: number,
    readonly retryAfterSeconds: number,
  ) {
    super('too-fast', `The limit is ${perMinute} a minute. Try again in ${retryAfterSeconds} s.`);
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
      throw new TooFast(this.perMinute, Math.ceil((window.endsAtMs - nowMs) / 1000));
    }
  }
}
