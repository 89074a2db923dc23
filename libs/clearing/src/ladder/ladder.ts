import { Decimal, sum, type DecimalText } from '#domain';

export interface LadderBid {
  volumeMw: number;
  price: DecimalText;
}

/** The bids of an explicit capacity auction, from the highest price down. */
export class Ladder {
  readonly requestedMw: Decimal;
  private readonly steps: { volumeMw: Decimal; price: Decimal }[];

  /** Bids below the reserve price are ignored throughout. */
  constructor(bids: readonly LadderBid[], reservePrice: DecimalText = '0') {
    const reserve = new Decimal(reservePrice);
    this.steps = bids
      .map(({ volumeMw, price }) => ({
        volumeMw: new Decimal(volumeMw),
        price: new Decimal(price),
      }))
      .filter(({ volumeMw, price }) => !volumeMw.isZero() && price.gte(reserve))
      .sort((a, b) => b.price.comparedTo(a.price));
    this.requestedMw = sum(this.steps.map(({ volumeMw }) => volumeMw));
  }

  get lowestPrice(): Decimal | undefined {
    return this.steps.at(-1)?.price;
  }

  /**
   * The price of the bid that reaches the offered capacity, also where it reaches it exactly.
   * There is none where nothing is offered, or where every bid is served.
   */
  marginalPrice(offeredMw: Decimal): Decimal | undefined {
    if (offeredMw.lte(0) || this.requestedMw.lte(offeredMw)) return undefined;
    let filledMw = new Decimal(0);
    return this.steps.find(({ volumeMw }) => {
      filledMw = filledMw.plus(volumeMw);
      return filledMw.gte(offeredMw);
    })?.price;
  }
}
