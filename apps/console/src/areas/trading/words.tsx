import { useHasPassed, type Schema } from '../../api';
import {
  countOf,
  formatPeriod,
  Period,
  Status,
  type Column,
  type Interval,
  type Tone,
  type Zone,
} from '../../kit';

export type Auction = Schema<'Auction'>;
export type Lot = Schema<'AuctionLot'>;
export type Outcome = Schema<'OutcomeInLot'>['outcome'];

export const AUCTION_STATUSES = ['open', 'processing', 'closed', 'cancelled'] as const;
export const PRICE = '£/MWh';
export const DIRECTIONS = { buy: 'Buy', sell: 'Sell' } as const;
export const CHANNELS = { platform: 'Platform', email: 'Email', phone: 'Telephone' } as const;

export const OUTCOMES: Record<Outcome, { words: string; tone: Tone }> = {
  accepted: { words: 'Accepted', tone: 'good' },
  curtailed: { words: 'Partly accepted', tone: 'info' },
  'out-of-merit': { words: 'Out of merit', tone: 'neutral' },
  'lost-the-draw': { words: 'Lost the draw', tone: 'neutral' },
  'beyond-reserve': { words: 'Beyond the reserve', tone: 'warn' },
  'limit-reached': { words: 'Limit reached', tone: 'warn' },
  'used-up': { words: 'Used in another lot', tone: 'neutral' },
};

export function OutcomeStatus({ of }: { of: Outcome }) {
  return <Status tone={OUTCOMES[of].tone}>{OUTCOMES[of].words}</Status>;
}

/** No event marks a deadline, so the page follows the server's clock past it. */
export function useStatus({ status, bidDeadline }: Auction): Auction['status'] {
  return useHasPassed(bidDeadline) && status === 'open' ? 'processing' : status;
}

export function AuctionStatus({ of }: { of: Auction }) {
  const status = useStatus(of);
  return (
    <span>
      <Status of={status} /> {of.test && <Status tone="info">Test</Status>}
    </span>
  );
}

export const isLive = ({ status }: Auction) => status === 'open' || status === 'processing';

export function totalMw<Item>(items: readonly Item[], mwOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + mwOf(item), 0);
}

/** From the first start to the last end. */
export function spanOf(lots: readonly Interval[]): Interval {
  const [starts, ends] = [lots.map(({ start }) => start).sort(), lots.map(({ end }) => end).sort()];
  return { start: starts[0] ?? '', end: ends.at(-1) ?? '' };
}

export function sidesOf(lots: readonly Pick<Lot, 'direction'>[]): string {
  const sides = new Set(lots.map(({ direction }) => DIRECTIONS[direction]));
  return sides.size > 1 ? 'Buy and sell' : [...sides].join();
}

/** "The operator buys, in 3 lots". */
export function describeLots(lots: readonly Pick<Lot, 'direction'>[]): string {
  const sides = new Set(lots.map(({ direction }) => `${direction}s`));
  return `The operator ${[...sides].sort().join(' and ')}, in ${countOf(lots.length, 'lot')}`;
}

export function describeLot(lot: Pick<Lot, 'direction' | 'start' | 'end'>, zone: Zone): string {
  return `${DIRECTIONS[lot.direction]}, ${formatPeriod(lot, zone)}`;
}

type Described = Pick<
  Lot,
  'number' | 'direction' | 'volumeMw' | 'interconnectors' | 'start' | 'end' | 'defaultPrice'
>;

export const LOT = {
  number: { header: 'Lot', width: 50, value: (lot) => lot.number },
  side: { header: 'Operator', value: (lot) => `${DIRECTIONS[lot.direction]}s` },
  delivery: {
    header: 'Delivery',
    kind: 'time',
    value: (lot) => lot.start,
    cell: (lot) => <Period of={lot} />,
  },
  links: { header: 'Links', wide: true, value: (lot) => lot.interconnectors.join(', ') },
  volume: { header: 'Volume', unit: 'MW', value: (lot) => lot.volumeMw },
  defaultPrice: {
    header: 'Default price',
    unit: PRICE,
    wide: true,
    value: (lot) => lot.defaultPrice,
  },
} satisfies Record<string, Column<Described>>;

type Result = Partial<Schema<'ClearedLot'>>;

export const RESULT = {
  offered: { header: 'Bid', unit: 'MW', wide: true, value: (lot) => lot.totalBidMw },
  cleared: { header: 'Cleared', unit: 'MW', value: (lot) => lot.clearedMw },
  best: { header: 'Best', unit: PRICE, wide: true, value: (lot) => lot.bestPrice },
  clearing: { header: 'Clearing', unit: PRICE, value: (lot) => lot.clearingPrice },
  average: { header: 'Average', unit: PRICE, wide: true, value: (lot) => lot.vwaPrice },
} satisfies Record<string, Column<Result>>;
