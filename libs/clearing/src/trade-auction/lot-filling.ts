import type { CaseLot } from './case';
import type { Room } from './limit-ledger';
import { beyondReserveOf, type Entry } from './merit-order';
import type { BidOutcome, ClearedTrade, Outcome } from './result';

/** Fills one lot from bids offered to it in merit order (Procurement Framework 6.33). */
export class LotFilling {
  readonly trades: ClearedTrade[] = [];
  private neededMw: number;
  private readonly isBeyondReserve: (pence: number) => boolean;
  /** The last price accepted, and who was accepted at it. */
  private margin: { pence: number; winners: Set<string> } | undefined;

  constructor(
    private readonly lot: CaseLot,
    private readonly rooms: readonly Room[],
  ) {
    this.neededMw = lot.volumeMw;
    this.isBeyondReserve = beyondReserveOf(lot);
  }

  consider(entry: Entry): BidOutcome {
    const availableMw = entry.leftMw;
    const outcome = this.outcomeOf(entry);
    return { bid: entry.bid.id, outcome, availableMw, acceptedMw: availableMw - entry.leftMw };
  }

  private outcomeOf(entry: Entry): Outcome {
    const availableMw = entry.leftMw;
    if (availableMw === 0) return 'used-up';
    if (this.neededMw === 0) return this.lostTheDraw(entry) ? 'lost-the-draw' : 'out-of-merit';
    if (this.isBeyondReserve(entry.pence)) return 'beyond-reserve';
    for (const link of entry.bid.interconnectors) {
      if (this.lot.interconnectors.includes(link)) this.accept(entry, link);
    }
    if (entry.leftMw === availableMw) return 'limit-reached';
    return entry.leftMw === 0 ? 'accepted' : 'curtailed';
  }

  /** Losing only to one's own earlier bid at the same price is no matter of chance. */
  private lostTheDraw({ pence, bid }: Entry): boolean {
    if (this.margin?.pence !== pence) return false;
    return this.margin.winners.size > 1 || !this.margin.winners.has(bid.participant);
  }

  private accept(entry: Entry, interconnector: string): void {
    const rooms = this.rooms.filter((room) => room.interconnectors.includes(interconnector));
    const volumeMw = Math.min(this.neededMw, entry.leftMw, ...rooms.map((room) => room.leftMw));
    if (volumeMw === 0) return;
    this.neededMw -= volumeMw;
    entry.leftMw -= volumeMw;
    for (const room of rooms) room.leftMw -= volumeMw;

    const { id, participant, price } = entry.bid;
    if (this.margin?.pence !== entry.pence) {
      this.margin = { pence: entry.pence, winners: new Set() };
    }
    this.margin.winners.add(participant);
    const lot = this.lot.number;
    this.trades.push({ lot, bid: id, participant, interconnector, volumeMw, price });
  }
}
