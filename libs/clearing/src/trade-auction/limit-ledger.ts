import { msOf, overlapOf, type Interval, type Limit, type Lot } from '#domain';

/** What one lot may still accept under one limit. */
export interface Room {
  readonly interconnectors: readonly string[];
  leftMw: number;
}

interface Use {
  startMs: number;
  endMs: number;
  mw: number;
}

/** The MW accepted under one limit, lot by lot. */
export class LimitLedger {
  private readonly uses: Use[] = [];

  constructor(readonly limit: Limit) {}

  /** The most accepted in any half hour of an interval. The total only rises where a use starts. */
  peakMw(within: Interval = this.limit): number {
    const [fromMs, toMs] = [msOf(within.start), msOf(within.end)];
    const uses = this.uses.filter(({ startMs, endMs }) => startMs < toMs && endMs > fromMs);
    const starts = new Set(uses.map(({ startMs }) => Math.max(startMs, fromMs)));
    let peak = 0;
    for (const at of starts) {
      let total = 0;
      for (const { startMs, endMs, mw } of uses) if (startMs <= at && at < endMs) total += mw;
      peak = Math.max(peak, total);
    }
    return peak;
  }

  /** The whole MW that a lot may accept on the limit's links, or nothing if it does not apply. */
  roomFor(lot: Lot): Room | undefined {
    const shared = lot.direction === this.limit.direction && overlapOf(lot, this.limit);
    if (!shared) return undefined;
    const leftMw = Math.floor(this.limit.maxMw) - this.peakMw(shared);
    return { interconnectors: this.limit.interconnectors, leftMw };
  }

  record(lot: Lot, accepted: readonly { interconnector: string; volumeMw: number }[]): void {
    if (lot.direction !== this.limit.direction) return;
    const mw = accepted
      .filter(({ interconnector }) => this.limit.interconnectors.includes(interconnector))
      .reduce((total, { volumeMw }) => total + volumeMw, 0);
    if (mw > 0) this.uses.push({ startMs: msOf(lot.start), endMs: msOf(lot.end), mw });
  }
}
