import type { DecimalText } from './decimal';
import type { Interval } from './time';

/** From the operator's side (Procurement Framework 6.11). */
export const DIRECTIONS = ['buy', 'sell'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** An offer sells to the operator and a bid buys from it (Procurement Framework 6.13). */
export const BID_TYPES = ['offer', 'bid'] as const;
export type BidType = (typeof BID_TYPES)[number];

/** Far above any cable, and low enough that sums of volumes stay exact. */
export const MAX_VOLUME_MW = 1_000_000;

export interface Lot extends Interval {
  number: number;
  direction: Direction;
  volumeMw: number;
  interconnectors: string[];
}

export interface Bid extends Interval {
  type: BidType;
  volumeMw: number;
  interconnectors: string[];
  price: DecimalText;
}

/** Caps the MW accepted in one direction on some links together, in each of its half hours. */
export interface Limit extends Interval {
  interconnectors: string[];
  direction: Direction;
  maxMw: number;
}

export interface LotResult {
  number: number;
  clearedMw: number;
  totalBidMw: number;
  bestPrice: DecimalText | null;
  clearingPrice: DecimalText | null;
  vwaPrice: DecimalText | null;
}

export function directionServedBy(type: BidType): Direction {
  return type === 'offer' ? 'buy' : 'sell';
}

/** +1 where the operator buys and so pays, -1 where it sells. */
export function signOf(direction: Direction): 1 | -1 {
  return direction === 'buy' ? 1 : -1;
}

export const MAX_BIDS_PER_SET = 20_000;
