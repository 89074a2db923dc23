import type { DecimalText, FlowDirection, Instant } from '#domain';
import type { Scanned } from '../bids/bid-rows';
import type { Sender } from '../bids/sender';

export interface CapacityBidRow {
  auction?: string;
  participant?: string;
  start?: Instant;
  end?: Instant;
  volumeMw: number;
  price: DecimalText;
}

/** Whose the bids must be, and for what. */
export interface CapacityBidContext {
  sender: Sender;
  auction: string;
  interconnector: string;
  direction: FlowDirection;
  farZone: string;
}

export type ScannedCapacityBids = Scanned<CapacityBidRow>;
