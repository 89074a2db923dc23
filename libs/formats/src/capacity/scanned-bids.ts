import type { DecimalText, Fault, FlowDirection, Instant } from '#domain';
import type { Sender } from '../bids/sender';
import type { Place } from '../table/place';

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

/** What could be read, with every fault. A row lacks the fields that are at fault. */
export interface ScannedCapacityBids {
  rows: Partial<CapacityBidRow>[];
  places: Place[];
  warnings: string[];
  faults: Fault[];
}
