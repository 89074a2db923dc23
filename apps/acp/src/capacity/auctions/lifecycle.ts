import { isBefore, Refusal, type Instant, type RefusalCode } from '#domain';
import type { CapacityAuctionState } from './capacity-auction.entity';

export const CAPACITY_STATUSES = [
  'announced',
  'open',
  'processing',
  'provisional',
  'contested',
  'final',
  'cancelled',
] as const;
export type CapacityStatus = (typeof CAPACITY_STATUSES)[number];

/** The statuses in which each step may be taken. */
const STEPS = {
  'return rights to it': ['announced'],
  bid: ['open'],
  'clear it': ['processing'],
  'correct its result': ['processing', 'provisional'],
  'contest its result': ['provisional', 'contested'],
  'answer a contestation': ['processing', 'provisional', 'contested'],
  'finalise it': ['provisional'],
  'cancel it': ['announced', 'open', 'processing', 'provisional', 'contested'],
  'see its result': ['provisional', 'contested', 'final'],
  'see its final result': ['final'],
} as const satisfies Record<string, readonly CapacityStatus[]>;

export type Step = keyof typeof STEPS;

const REFUSAL_WHILE: Record<CapacityStatus, RefusalCode> = {
  announced: 'window-not-open',
  open: 'window-open',
  processing: 'clearing-needed',
  provisional: 'out-of-order',
  contested: 'contestation-open',
  final: 'auction-closed',
  cancelled: 'auction-cancelled',
};

/** An auction as it stood at one reading of the clock. */
export interface CapacityAuctionAt {
  auction: CapacityAuctionState;
  now: Instant;
}

export function statusOf({ auction, now }: CapacityAuctionAt): CapacityStatus {
  if (auction.state !== 'live') return auction.state;
  if (auction.results) return auction.openContestations > 0 ? 'contested' : 'provisional';
  // Once the bids have been seen, not even a clock that is set back reopens the window.
  if (auction.clearings > 0 || !isBefore(now, auction.bidDeadline)) return 'processing';
  return auction.offerFixed || !isBefore(now, auction.opensAt) ? 'open' : 'announced';
}

function refusalOf(step: Step, status: CapacityStatus): RefusalCode {
  if (status === 'cancelled') return 'auction-cancelled';
  if (step === 'bid' && status !== 'announced') return 'deadline-passed';
  if (step === 'return rights to it') return 'too-late';
  return step === 'see its final result' ? 'auction-not-closed' : REFUSAL_WHILE[status];
}

export function assertMay(step: Step, at: CapacityAuctionAt): void {
  const status = statusOf(at);
  const allowed: readonly CapacityStatus[] = STEPS[step];
  if (allowed.includes(status)) return;
  const { id, opensAt, bidDeadline } = at.auction;
  throw new Refusal(
    refusalOf(step, status),
    `Auction ${id} is ${status}: you cannot ${step}. Its bidding window is ${opensAt} to ${bidDeadline}.`,
  );
}
