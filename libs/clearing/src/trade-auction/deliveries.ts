import type { Bid, Lot } from '#domain';
import { qualifies } from './qualification';

/** What all bids with the same type, period and links have in common. */
export interface Delivery<Served> {
  readonly links: readonly string[];
  /** Of the lots that they qualify for. */
  readonly served: readonly Served[];
}

class Branch<Value> {
  value: Value | undefined;
  private branches: Map<string, Branch<Value>> | undefined;

  to(key: string): Branch<Value> {
    let branch = this.branches?.get(key);
    if (!branch) (this.branches ??= new Map()).set(key, (branch = new Branch()));
    return branch;
  }
}

/** Many bids ask for few deliveries, so each delivery is compared with the lots once. */
export class Deliveries<Served extends { lot: Lot }> {
  private readonly known = new Branch<Delivery<Served>>();

  constructor(private readonly lots: readonly Served[]) {}

  of(bid: Bid): Delivery<Served> {
    let branch = this.known.to(bid.type).to(bid.start).to(bid.end);
    for (const link of bid.interconnectors) branch = branch.to(link);
    return (branch.value ??= this.firstOf(bid));
  }

  private firstOf(bid: Bid): Delivery<Served> {
    return {
      links: bid.interconnectors,
      served: this.lots.filter(({ lot }) => qualifies(bid, lot)),
    };
  }
}
