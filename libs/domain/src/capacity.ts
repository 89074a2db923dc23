import type { DecimalText } from './decimal';
import type { FlowDirection } from './market-data';
import type { Interval } from './time';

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

export interface CapacityEvents {
  /** Its detail is `{cases}`: a `capacity-auction` case for each unit, in order. */
  'capacity-auction.final': CapacityOffer & { units: CapacityUnitResult[] };
  'capacity-auction.cancelled': CapacityOffer & { reason: string };
  /** Recorded before its auction's final result. */
  'capacity.awarded': CapacityAward;
}

export const CAPACITY_REFUSALS = {} as const;
