import assert from 'node:assert/strict';
import { Decimal, sum, type DecimalText } from '#domain';

export interface Order {
  side: 'buy' | 'sell';
  volumeMw: number;
  price: DecimalText;
}

/** In EUR/MWh. An end that no order sets is infinite. */
export interface PriceRange {
  low: Decimal;
  high: Decimal;
}

/** What each MW of the zone's net export costs, between two net exports. */
interface Step {
  fromMw: Decimal;
  toMw: Decimal;
  price: Decimal;
}

/**
 * One zone's orders as a single rising curve of net export. It starts with every buyer served by
 * imports; each further MW comes from turning a buyer away or taking a seller, the cheapest first.
 */
export class OrderBook {
  private readonly steps: Step[];
  private readonly valueOfAllBuys: Decimal;

  constructor(orders: readonly Order[], eurPerUnit: DecimalText) {
    assert(
      orders.every(({ volumeMw }) => volumeMw >= 0),
      'an order has a negative volume',
    );
    const rising = orders
      .filter(({ volumeMw }) => volumeMw > 0)
      .map(({ side, volumeMw, price }) => ({
        side,
        volumeMw: new Decimal(volumeMw),
        price: new Decimal(price).times(eurPerUnit),
      }))
      .sort((a, b) => a.price.comparedTo(b.price));
    const buys = rising.filter(({ side }) => side === 'buy');
    this.valueOfAllBuys = sum(buys.map(({ volumeMw, price }) => volumeMw.times(price)));
    let toMw = sum(buys.map(({ volumeMw }) => volumeMw)).neg();
    this.steps = rising.map(({ volumeMw, price }) => {
      const fromMw = toMw;
      toMw = fromMw.plus(volumeMw);
      return { fromMw, toMw, price };
    });
  }

  get isEmpty(): boolean {
    return this.steps.length === 0;
  }

  /** The MW that this zone gains by sending to the other, up to the capacity. */
  exportTo(importer: OrderBook, capacityMw: number): Decimal {
    const supply = this.steps.filter(({ toMw }) => toMw.gt(0));
    const demand = importer.steps.filter(({ fromMw }) => fromMw.lt(0));
    supply.reverse();
    let flowMw = new Decimal(0);
    while (flowMw.lt(capacityMw)) {
      const [cheapest, dearest] = [supply.at(-1), demand.at(-1)];
      if (!cheapest || !dearest || cheapest.price.gte(dearest.price)) break;
      flowMw = Decimal.min(cheapest.toMw, dearest.fromMw.neg(), capacityMw);
      if (flowMw.eq(cheapest.toMw)) supply.pop();
      if (flowMw.eq(dearest.fromMw.neg())) demand.pop();
    }
    return flowMw;
  }

  /** The prices at which the orders that would trade leave exactly this net export. */
  pricesAt(exportMw: Decimal): PriceRange {
    return {
      low:
        this.steps.findLast(({ fromMw }) => fromMw.lt(exportMw))?.price ?? new Decimal(-Infinity),
      high: this.steps.find(({ toMw }) => toMw.gt(exportMw))?.price ?? new Decimal(Infinity),
    };
  }

  /** What the buyers served would pay, less what the sellers taken ask, in EUR for an hour. */
  welfareAt(exportMw: Decimal): Decimal {
    const costs = this.steps
      .filter(({ fromMw }) => fromMw.lt(exportMw))
      .map(({ fromMw, toMw, price }) => Decimal.min(toMw, exportMw).minus(fromMw).times(price));
    return this.valueOfAllBuys.minus(sum(costs));
  }
}
