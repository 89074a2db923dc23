import { CaseError, groupBy } from '#domain';
import type { TradeAuctionCase } from '#clearing';
import type { NtcCase } from '#valuation';

// Only what costs more than its own size is limited here. The file's limits bound the rest.

const MAX_LINKS = 100;
const MAX_STAGES = 100;

const PRODUCTS = {
  'lots × bids': 20_000_000,
  /** Each has a line in the working. */
  'pairs of a lot and a bid for the same time': 2_500_000,
  'limits × such pairs': 100_000_000,
  'limits × lots × lots': 10_000_000,
} as const;

function tooLarge(most: number, what: string): CaseError {
  return new CaseError('invalid-case', `the limit is ${most.toLocaleString('en')} ${what}`);
}

/** The work that one file's cases may take together. */
export class Budget {
  private readonly spent = new Map<string, number>();

  admitAuction(auction: TradeAuctionCase): void {
    const { lots, bids } = auction;
    const limits = auction.limits ?? [];
    if ([lots, bids, limits].flat().some((each) => each.interconnectors.length > MAX_LINKS)) {
      throw tooLarge(MAX_LINKS, 'interconnectors in a list');
    }
    const lotsAt = groupBy(lots, ({ start, end }) => start + end);
    const pairs = bids.reduce((n, { start, end }) => n + (lotsAt.get(start + end)?.length ?? 0), 0);
    this.spend('lots × bids', lots.length * bids.length);
    this.spend('pairs of a lot and a bid for the same time', pairs);
    this.spend('limits × such pairs', limits.length * pairs);
    this.spend('limits × lots × lots', limits.length * lots.length ** 2);
  }

  admitNtc(month: NtcCase): void {
    if (month.periods.every(({ stages }) => stages.length <= MAX_STAGES)) return;
    throw tooLarge(MAX_STAGES, 'stages in a period');
  }

  private spend(product: keyof typeof PRODUCTS, amount: number): void {
    const total = (this.spent.get(product) ?? 0) + amount;
    if (total > PRODUCTS[product]) throw tooLarge(PRODUCTS[product], `${product} in one file`);
    this.spent.set(product, total);
  }
}
