import type { CapacityOffer, Corridor, PricedBlock } from './capacity';
import type { DecimalText } from './decimal';
import type { MarketRows } from './market-data';
import type { Interval } from './time';

export const CLAIM_REASONS = ['unnominated', 'security', 'emergency', 'force-majeure'] as const;
export type ClaimReason = (typeof CLAIM_REASONS)[number];

/** How a day was priced. `none` is where the coupling and its fallback were both cancelled. */
export const PRICE_BASES = ['spread', 'explicit', 'none'] as const;
export type PriceBasis = (typeof PRICE_BASES)[number];

/** What one holder is owed for in one time unit, which is the interval. */
export interface RightsClaim extends Corridor, Interval {
  participant: string;
  reason: ClaimReason;
  basis: PriceBasis;
  volumeMw: number;
  /** Fewer than the time unit's where a curtailment covers only part of it. */
  minutes: number;
  /** The volume-weighted auction price of the holder's rights in that time unit. */
  originalPrice: DecimalText;
}

/** All that the back office needs of one link's CET day. A later one replaces it whole. */
export interface RightsDay {
  claims: RightsClaim[];
  /** Totals for each gate that has closed, before curtailment. */
  nominations: MarketRows['nominations'][];
  capability: MarketRows['capability'][];
}

export interface RightsEvents {
  /** The auction is the one that resold them, and the blocks are at its price. */
  'rights.resold': CapacityOffer & { participant: string; blocks: PricedBlock[] };
  /** Its detail is a `RightsDay`. `complete` once the day's last gate has closed. */
  'rights.day-stated': { interconnector: string; day: string; complete: boolean };
}

export const RIGHTS_REFUSALS = {} as const;
