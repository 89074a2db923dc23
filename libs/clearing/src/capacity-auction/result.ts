import type { DecimalText } from '#domain';

export const CAPACITY_BID_OUTCOMES = [
  'accepted',
  /** At the marginal price, and served in part or not at all. */
  'shared',
  'out-of-merit',
  'below-reserve',
  'nothing-offered',
] as const;
export type CapacityBidOutcome = (typeof CAPACITY_BID_OUTCOMES)[number];

export interface CapacityBidWorking {
  outcome: CapacityBidOutcome;
  acceptedMw: number;
}

export interface CapacityAllocation {
  participant: string;
  volumeMw: number;
}

/** How what was left at the marginal price was split. */
export interface MarginWorking {
  availableMw: number;
  shares: { participant: string; requestedMw: number; volumeMw: number }[];
}

export interface CapacityAuctionResult {
  price: DecimalText | null;
  requestedMw: number;
  allocatedMw: number;
  allocations: CapacityAllocation[];
  working: {
    clause: string;
    /** In the case's order. A participant's share goes to its earlier bids first. */
    bids: CapacityBidWorking[];
    margin: MarginWorking | null;
    unsoldMw: number;
  };
}
