import { isBefore, overlapOf, type Interval, type Limit, type Lot } from '#domain';

/** What one lot may still accept under one limit. */
export interface Room {
  readonly interconnectors: readonly string[];
  leftMw: number;
}

interface Use extends Interval {
  mw: number;
}

/** The MW accepted under one limit, lot by lot. */
export class LimitLedger {
  private readonly uses: Use[] = [];

  constructor(readonly limit: Limit) {}

  /** The most accepted in any half hour of an interval. The total only rises where a use starts. */
  peakMw(within: Interval = this.limit): number {
    const uses = this.uses.flatMap((use) => {
      const shared = overlapOf(use, within);
      return shared ? [{ ...shared, mw: use.mw }] : [];
    });
    const totalAt = (instant: string): number =>
      uses
        .filter(({ start, end }) => !isBefore(instant, start) && isBefore(instant, end))
        .reduce((total, { mw }) => total + mw, 0);
    return uses.reduce((peak, { start }) => Math.max(peak, totalAt(start)), 0);
  }

  /** The whole MW that a lot may accept on the limit's links, or nothing if it does not apply. */
  roomFor(lot: Lot): Room | undefined {
    const shared = lot.direction === this.limit.direction && overlapOf(lot, this.limit);
    if (!shared) return undefined;
    const leftMw = Math.floor(this.limit.maxMw) - this.peakMw(shared);
    return { interconnectors: this.limit.interconnectors, leftMw };
  }

  record(lot: Lot, trades: readonly { interconnector: string; volumeMw: number }[]): void {
    if (lot.direction !== this.limit.direction) return;
    const mw = trades
      .filter(({ interconnector }) => this.limit.interconnectors.includes(interconnector))
      .reduce((total, { volumeMw }) => total + volumeMw, 0);
    if (mw > 0) this.uses.push({ start: lot.start, end: lot.end, mw });
  }
}
