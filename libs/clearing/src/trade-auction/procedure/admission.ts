import { isBefore, Refusal, summariseFaults, type Bid, type Fault, type Instant } from '#domain';
import { complianceFaults, type BiddableLot, type BidRules } from './compliance';
import { withdrawalOpensAt } from './timing';

export function nonCompliant(faults: readonly Fault[]): Refusal {
  const detail = `Nothing was accepted, and your previous set stands: ${summariseFaults(faults)}.`;
  return new Refusal('non-compliant', detail, faults);
}

interface Bidder {
  code: string;
  status: 'onboarding' | 'registered' | 'suspended';
}

export function assertMayBid({ code, status }: Bidder, isTest = false): void {
  if (status === 'suspended') {
    throw new Refusal('suspended', `${code} is suspended, and may not bid until reinstated.`);
  }
  if (status !== 'registered' && !isTest) {
    throw new Refusal('not-registered', `${code} may bid only in test auctions until registered.`);
  }
}

interface Window {
  id: string;
  status: 'open' | 'processing' | 'closed' | 'cancelled';
  bidDeadline: Instant;
}

/** Procurement Framework 6.24 and 6.35: after the deadline, only a delay lets bids be withdrawn. */
export function assertInTime(window: Window, receivedAt: Instant, isCancelling: boolean): void {
  const { id, status, bidDeadline } = window;
  if (status === 'open') return;
  if (status === 'cancelled' && isBefore(receivedAt, bidDeadline)) {
    throw new Refusal('auction-cancelled', `Auction ${id} is cancelled.`);
  }
  const withdrawal = withdrawalOpensAt(bidDeadline);
  if (status === 'processing' && isCancelling && !isBefore(receivedAt, withdrawal)) return;
  const outlook =
    status === 'processing'
      ? `Your previous set stands, and may be withdrawn from ${withdrawal}.`
      : `The auction is ${status}.`;
  throw new Refusal('deadline-passed', `The Bid Deadline was ${bidDeadline}. ${outlook}`);
}

/** Procurement Framework 6.13. */
export function inWholeMw({ type, volumeMw, interconnectors, start, end, price }: Bid): Bid {
  return { type, volumeMw: Math.floor(volumeMw), interconnectors, start, end, price };
}

export interface FallbackAuction {
  id: string;
  test: boolean;
  state: 'live' | 'closed' | 'cancelled';
  bidDeadline: Instant;
  lots: readonly BiddableLot[];
  /** `emailUntil` is when it returned to the platform. */
  fallback: { emailUntil: Instant | null } | null;
  endedAt: Instant | null;
}

/** What a set that came by email or phone is judged against. */
export interface FallbackRules {
  auction: FallbackAuction;
  settings: BidRules['settings'];
  participant: BidRules['participant'] & Bidder;
  /** When the participant's standing set was received, by whatever channel. */
  standingSince: Instant | undefined;
}

/** Goes by when a set was received, however much later it is read. */
export function assertReceivable(
  { auction, participant }: FallbackRules,
  receivedAt: Instant,
  isCancelling: boolean,
): void {
  const { id, state, bidDeadline, fallback } = auction;
  assertMayBid(participant, auction.test);
  const isInWindow = isBefore(receivedAt, bidDeadline);
  if (state === 'closed' && isInWindow) {
    throw new Refusal('auction-closed', `Auction ${id} had closed before this could be counted.`);
  }
  const status = state !== 'live' ? state : isInWindow ? 'open' : 'processing';
  assertInTime({ id, status, bidDeadline }, receivedAt, isCancelling);
  if (!fallback || (fallback.emailUntil !== null && !isBefore(receivedAt, fallback.emailUntil))) {
    throw new Refusal('not-in-fallback', `Auction ${id} takes bids on the platform only.`);
  }
}

export interface FallbackSet {
  bids: Bid[];
  /** A set that was received later stands already. */
  isSuperseded: boolean;
  isWithdrawal: boolean;
}

/** Every check of a set that came by email or phone. No bids is a cancellation. */
export function admitFallbackSet(
  rules: FallbackRules,
  receivedAt: Instant,
  bids: readonly Bid[],
): FallbackSet {
  const { auction, standingSince } = rules;
  assertReceivable(rules, receivedAt, bids.length === 0);
  const faults = complianceFaults(bids, { ...rules, lots: auction.lots });
  if (faults.length > 0) throw nonCompliant(faults);
  return {
    bids: bids.map(inWholeMw),
    isSuperseded: standingSince !== undefined && isBefore(receivedAt, standingSince),
    isWithdrawal: !isBefore(receivedAt, auction.bidDeadline),
  };
}
