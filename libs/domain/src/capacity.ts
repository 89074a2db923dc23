import type { DecimalText } from './decimal';
import type { FlowDirection } from './market-data';
import type { Instant, Interval } from './time';

export const LONG_TERM_PRODUCTS = ['yearly', 'quarterly', 'monthly', 'weekly'] as const;
export const CAPACITY_PRODUCTS = [...LONG_TERM_PRODUCTS, 'day-ahead', 'intraday'] as const;
export type CapacityProduct = (typeof CAPACITY_PRODUCTS)[number];

export interface Corridor {
  interconnector: string;
  direction: FlowDirection;
}

/** What a capacity auction sells, and for when. */
export interface CapacityOffer extends Corridor, Interval {
  auction: string;
  product: CapacityProduct;
  /** Of an intraday auction, from 1 in each CET day. */
  gate?: number;
  /** A day-ahead auction that stands in for a coupling that failed. */
  fallback: boolean;
}

/** Whole MW at the link's reference point, at EUR for a MW for an hour. */
export interface PricedBlock extends Interval {
  volumeMw: number;
  price: DecimalText;
}

/** A long-term product is one unit. The price is `null` where nothing was offered. */
export interface CapacityUnitResult extends Interval {
  offeredMw: number;
  requestedMw: number;
  allocatedMw: number;
  price: DecimalText | null;
}

/** One winner's rights from one auction, after any reduction periods. */
export interface CapacityAward extends CapacityOffer {
  participant: string;
  blocks: PricedBlock[];
}

interface ContestationNotice {
  auction: string;
  participant: string;
  contestation: number;
}

interface CollateralNotice {
  collateral: number;
  participant: string;
  amount: DecimalText;
}

export interface CapacityEvents {
  'capacity-ratios.saved': Corridor & { validFrom: string };
  /** The period is a year or a month. */
  'capacity-plan.saved': Corridor & { period: string; ntcMw: number; excessMw: number };
  'capacity-calendar.changed': Corridor & { entry: number; change: 'added' | 'removed' };
  /** The deadlines of these periods, first to last, passed with no auction. */
  'capacity-calendar.skipped': Corridor & { entry: number; first: string; last: string };
  'capacity-calendar.blocked': Corridor & { entry: number; period: string; reason: string };
  'capacity-auction.announced': CapacityOffer & {
    returnsDeadline: Instant | null;
    opensAt: Instant;
    bidDeadline: Instant;
  };
  /** The offer is now fixed. */
  'capacity-auction.opened': CapacityOffer & {
    bidDeadline: Instant;
    units: (Interval & { offeredMw: number })[];
  };
  /** A reason makes it a correction of an earlier one. */
  'capacity-auction.provisional': CapacityOffer & {
    clearing: number;
    contestationEnds: Instant;
    reason?: string;
  };
  'capacity-auction.voided': CapacityOffer & { clearing: number };
  /** An automatic auction met a refusal, and waits for the trader. */
  'capacity-auction.stalled': { auction: string; reason: string };
  'capacity-auction.contested': ContestationNotice;
  'capacity-auction.contestation-decided': ContestationNotice & { status: 'upheld' | 'rejected' };
  'capacity-bids.dropped': {
    auction: string;
    participant: string;
    count: number;
    creditLimit: DecimalText;
  };
  'default-bids.saved': Corridor & { participant: string; product: CapacityProduct };
  'collateral.lodged': CollateralNotice & { expiresAt: Instant | null };
  'collateral.released': CollateralNotice & { reason: string };
  /** Its detail is `{cases}`: a `capacity-auction` case for each unit, in order. */
  'capacity-auction.final': CapacityOffer & { units: CapacityUnitResult[] };
  'capacity-auction.cancelled': CapacityOffer & { reason: string };
  /** Recorded before its auction's final result. */
  'capacity.awarded': CapacityAward;
}

export const CAPACITY_REFUSALS = {
  'plan-needed': [409, 'The capacity has not been planned'],
  'window-not-open': [409, 'Bidding has not opened'],
  'contestation-open': [409, 'A contestation awaits its answer'],
  'revision-conflict': [409, 'The document is no newer than one accepted before'],
  'collateral-in-use': [409, 'The collateral secures what is owed'],
} as const;
