import type { BidBook } from './bid-book';
import type { CaseLot } from './case';
import type { Room } from './limit-ledger';
import { beyondReserveOf } from './merit-order';
import type { BidOutcome, ClearedTrade, Outcome } from './result';

/** One of a lot's links, with the limits on it and what has been accepted on it. */
interface Link {
  readonly interconnector: string;
  readonly rooms: readonly Room[];
  volumeMw: number;
}

/** Fills one lot from bids offered to it in merit order (Procurement Framework 6.33). */
export class LotFilling {
  readonly trades: ClearedTrade[] = [];
  private readonly linksByName = new Map<string, Link>();
  private neededMw: number;
  private readonly isBeyondReserve: (pence: number) => boolean;
  /** The last price accepted, the first bidder accepted at it, and whether any other was. */
  private readonly margin = { pence: NaN, bidder: -1, isShared: false };

  constructor(
    private readonly book: BidBook,
    private readonly lot: CaseLot,
    rooms: readonly Room[],
  ) {
    this.neededMw = lot.volumeMw;
    this.isBeyondReserve = beyondReserveOf(lot);
    for (const interconnector of lot.interconnectors) {
      const own = rooms.filter((room) => room.interconnectors.includes(interconnector));
      this.linksByName.set(interconnector, { interconnector, rooms: own, volumeMw: 0 });
    }
  }

  get links(): Link[] {
    return [...this.linksByName.values()];
  }

  /** Takes bids by their positions in the book. */
  fill(inMeritOrder: Int32Array): BidOutcome[] {
    const { ids, leftMw } = this.book;
    const outcomes = new Array<BidOutcome>(inMeritOrder.length);
    for (let rank = 0; rank < inMeritOrder.length; rank += 1) {
      const bid = inMeritOrder[rank] ?? 0;
      const availableMw = leftMw[bid] ?? 0;
      const outcome = this.outcomeOf(bid, availableMw);
      const acceptedMw = availableMw - (leftMw[bid] ?? 0);
      outcomes[rank] = { bid: ids[bid] as string, outcome, availableMw, acceptedMw };
    }
    return outcomes;
  }

  private outcomeOf(bid: number, availableMw: number): Outcome {
    if (availableMw === 0) return 'used-up';
    if (this.neededMw === 0) return this.lostTheDraw(bid) ? 'lost-the-draw' : 'out-of-merit';
    if (this.isBeyondReserve(this.book.pence[bid] ?? 0)) return 'beyond-reserve';
    for (const name of this.book.links[bid] ?? []) {
      const link = this.linksByName.get(name);
      if (link) this.accept(bid, link);
    }
    const leftMw = this.book.leftMw[bid] ?? 0;
    if (leftMw === availableMw) return 'limit-reached';
    return leftMw === 0 ? 'accepted' : 'curtailed';
  }

  /** Losing only to one's own earlier bid at the same price is no matter of chance. */
  private lostTheDraw(bid: number): boolean {
    const { book, margin } = this;
    if (margin.pence !== (book.pence[bid] ?? 0)) return false;
    return margin.isShared || margin.bidder !== (book.bidders[bid] ?? 0);
  }

  private accept(bid: number, link: Link): void {
    const { book, margin } = this;
    let volumeMw = Math.min(this.neededMw, book.leftMw[bid] ?? 0);
    for (const room of link.rooms) volumeMw = Math.min(volumeMw, room.leftMw);
    if (volumeMw === 0) return;
    this.neededMw -= volumeMw;
    book.leftMw[bid] = (book.leftMw[bid] ?? 0) - volumeMw;
    link.volumeMw += volumeMw;
    for (const room of link.rooms) room.leftMw -= volumeMw;

    const bidder = book.bidders[bid] ?? 0;
    if (margin.pence === (book.pence[bid] ?? 0)) margin.isShared ||= margin.bidder !== bidder;
    else {
      margin.pence = book.pence[bid] ?? 0;
      margin.bidder = bidder;
      margin.isShared = false;
    }
    this.trades.push({
      lot: this.lot.number,
      bid: book.ids[bid] as string,
      participant: book.participants[bidder] as string,
      interconnector: link.interconnector,
      volumeMw,
      price: book.prices[bid] as string,
    });
  }
}
