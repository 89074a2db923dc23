import { isBefore, Refusal, type Instant, type RefusalCode } from '#domain';
import type { AuctionState } from './auction.entity';

export const AUCTION_STATUSES = ['open', 'processing', 'closed', 'cancelled'] as const;
export type AuctionStatus = (typeof AUCTION_STATUSES)[number];

/** The statuses in which staff may take each step. */
const STEPS = {
  'change a volume': ['open', 'processing'],
  'extend the deadline': ['open', 'processing'],
  'cancel it': ['open', 'processing'],
  'switch it to email': ['open', 'processing'],
  // In the window only volumes may change (Procurement Framework 6.27).
  'change reserve prices, priorities or limits': ['processing'],
  'clear it': ['processing'],
  'close it': ['processing'],
  'see its bids': ['processing', 'closed'],
} as const satisfies Record<string, readonly AuctionStatus[]>;

export type Step = keyof typeof STEPS;

const REFUSAL_WHILE: Record<AuctionStatus, RefusalCode> = {
  open: 'window-open',
  processing: 'deadline-passed',
  closed: 'auction-closed',
  cancelled: 'auction-cancelled',
};

/** An auction as it stood at one reading of the clock. */
export interface AuctionAt {
  auction: AuctionState;
  now: Instant;
}

export function statusOf({ auction, now }: AuctionAt): AuctionStatus {
  if (auction.state !== 'live') return auction.state;
  // Once the bids have been seen, not even a clock that is set back reopens the window.
  return isBefore(now, auction.bidDeadline) && !auction.unsealed ? 'open' : 'processing';
}

export function assertMay(step: Step, at: AuctionAt): void {
  const status = statusOf(at);
  const allowed: readonly AuctionStatus[] = STEPS[step];
  if (allowed.includes(status)) return;
  const { id, bidDeadline } = at.auction;
  const until = status === 'open' ? ` until ${bidDeadline}` : '';
  throw new Refusal(
    REFUSAL_WHILE[status],
    `Auction ${id} is ${status}${until}: you cannot ${step}.`,
  );
}
