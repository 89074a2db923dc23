import type { DecimalText, LotResult } from '#domain';

export interface ClearedTrade {
  lot: number;
  bid: string;
  participant: string;
  interconnector: string;
  volumeMw: number;
  price: DecimalText;
}

export const OUTCOMES = [
  'accepted',
  'curtailed',
  'out-of-merit',
  'lost-the-draw',
  'beyond-reserve',
  'limit-reached',
  'used-up',
] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface BidOutcome {
  bid: string;
  outcome: Outcome;
  /** What earlier lots had left of the bid. */
  availableMw: number;
  acceptedMw: number;
}

export interface LotWorking {
  number: number;
  /** Every qualified bid, in merit order. */
  bids: BidOutcome[];
}

export interface TradeAuctionResult {
  lots: LotResult[];
  trades: ClearedTrade[];
  working: {
    clause: string;
    /** In the order cleared. */
    lots: LotWorking[];
    /** In the case's order: the most accepted under each limit in any of its half hours. */
    limits: { maxMw: number; peakMw: number }[];
    /** Ids of the bids that qualify for no lot. */
    notQualified: string[];
  };
}
