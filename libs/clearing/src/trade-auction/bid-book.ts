import assert from 'node:assert/strict';
import { penceOf, type DecimalText } from '#domain';
import type { CaseBid, CaseLot } from './case';
import { Deliveries, type Delivery } from './deliveries';

export interface Qualified {
  readonly lot: CaseLot;
  /** Positions in the case, rising. */
  readonly bids: number[];
  /** As submitted, whatever earlier lots take. */
  totalMw: number;
}

/**
 * The bids of a case in columns, by position. Merit order jumps about among them, and to follow
 * each bid's own pointers from there would take most of the time of a large clearing.
 */
export class BidBook {
  readonly ids: string[];
  readonly prices: DecimalText[];
  readonly links: (readonly string[])[];
  readonly pence: Float64Array;
  readonly leftMw: Int32Array;
  /** Positions in `participants`. */
  readonly bidders: Int32Array;
  readonly participants: string[] = [];
  readonly notQualified: string[] = [];
  private readonly submittedMw: number;
  private readonly qualified: Map<CaseLot, Qualified>;

  constructor(lots: readonly CaseLot[], bids: readonly CaseBid[]) {
    const { length } = bids;
    this.ids = new Array<string>(length);
    this.prices = new Array<DecimalText>(length);
    this.links = new Array<readonly string[]>(length);
    this.pence = new Float64Array(length);
    this.leftMw = new Int32Array(length);
    this.bidders = new Int32Array(length);
    this.qualified = new Map(lots.map((lot) => [lot, { lot, bids: [], totalMw: 0 }]));

    const deliveries = new Deliveries([...this.qualified.values()]);
    const numbers = new Map<string, number>();
    bids.forEach((bid, position) => {
      let bidder = numbers.get(bid.participant);
      if (bidder === undefined) {
        bidder = this.participants.push(bid.participant) - 1;
        numbers.set(bid.participant, bidder);
      }
      this.enter(position, bid, bidder, deliveries.of(bid));
    });
    this.submittedMw = this.totalLeftMw();
  }

  qualifiedFor(lot: CaseLot): Qualified {
    const qualified = this.qualified.get(lot);
    assert(qualified, `Lot ${lot.number} is not in the book`);
    return qualified;
  }

  takenMw(): number {
    return this.submittedMw - this.totalLeftMw();
  }

  private totalLeftMw(): number {
    let total = 0;
    for (const mw of this.leftMw) total += mw;
    return total;
  }

  private enter(
    position: number,
    bid: CaseBid,
    bidder: number,
    delivery: Delivery<Qualified>,
  ): void {
    this.ids[position] = bid.id;
    this.prices[position] = bid.price;
    this.links[position] = delivery.links;
    this.pence[position] = penceOf(bid.price);
    this.leftMw[position] = bid.volumeMw;
    this.bidders[position] = bidder;
    if (delivery.served.length === 0) this.notQualified.push(bid.id);
    for (const qualified of delivery.served) {
      qualified.bids.push(position);
      qualified.totalMw += bid.volumeMw;
    }
  }
}
