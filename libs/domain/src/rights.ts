import type { CapacityOffer, Corridor, PricedBlock } from './capacity';
import type { DecimalText } from './decimal';
import type { MarketRows, Timeframe } from './market-data';
import type { Instant, Interval } from './time';

export const CURTAILMENT_REASONS = ['security', 'emergency', 'force-majeure'] as const;
export type CurtailmentReason = (typeof CURTAILMENT_REASONS)[number];

export const CLAIM_REASONS = ['unnominated', ...CURTAILMENT_REASONS] as const;
export type ClaimReason = (typeof CLAIM_REASONS)[number];

/** How a day was priced. `none` is where the coupling and its fallback were both cancelled. */
export const PRICE_BASES = ['spread', 'explicit', 'none'] as const;
export type PriceBasis = (typeof PRICE_BASES)[number];

/**
 * What one holder is owed for in one time unit, which is the interval. Where its MW differ within
 * the time unit, each level has a claim of its own.
 */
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
  /** What the link itself could carry. A system operator's limit is left out. */
  capability: MarketRows['capability'][];
}

export const TRANSFER_ENDINGS = ['confirmed', 'declined', 'withdrawn', 'expired'] as const;
export type TransferEnding = (typeof TRANSFER_ENDINGS)[number];

interface TransferNotice extends Corridor, Interval {
  transfer: number;
  sender: string;
  receiver: string;
  volumeMw: number;
}

/** The day is a CET day. */
interface GateNotice {
  interconnector: string;
  day: string;
  gate: string;
}

interface StandingNotice extends Corridor {
  participant: string;
  timeframe: Timeframe;
}

/** What one holder lost. */
export interface RightsCut extends Interval {
  direction: Corridor['direction'];
  reason: CurtailmentReason;
  openCutMw: number;
  lapsedCutMw: number;
  nominatedCutMw: number;
}

export interface RightsEvents {
  'capacity-terms.saved': { interconnector: string; validFrom: string };
  /** `null` ends an earlier change of the same cause. */
  'capability.changed': Corridor & Interval & { cause: string; capabilityMw: number | null };
  /** The holder's whole return to that auction. */
  'rights.returned': CapacityOffer & { participant: string; volumeMw: number };
  'rights.transfer-proposed': TransferNotice & { confirmBy: Instant };
  'rights.transfer-ended': TransferNotice & { status: TransferEnding };
  'rights.document-issued': GateNotice & {
    participant: string;
    document: number;
    version: number;
    closesAt: Instant;
  };
  'rights.nominated': GateNotice & { participant: string; version: number };
  'rights.standing-nomination-set': StandingNotice & { percent: number; maxMw: number | null };
  'rights.standing-nomination-ended': StandingNotice;
  'rights.gate-cancelled': GateNotice & { reason: string };
  'rights.coupling-failed': { interconnector: string; day: string };
  'rights.fallback-cancelled': Corridor & { day: string };
  /** From the first to the last minute that is newly short, and the most by which any is. */
  'rights.shortage-found': Corridor & Interval & { shortageMw: number };
  /** One for each holder. It names no curtailment where a cancelled fallback is the cause. */
  'rights.curtailed': {
    interconnector: string;
    participant: string;
    curtailment?: number;
    cuts: RightsCut[];
  };
  /** The auction is the one that resold them, and the blocks are at its price. */
  'rights.resold': CapacityOffer & { participant: string; blocks: PricedBlock[] };
  /** Its detail is a `RightsDay`. `complete` once the day's last gate has closed. */
  'rights.day-stated': { interconnector: string; day: string; complete: boolean };
}

export const RIGHTS_REFUSALS = {
  'gate-closed': [409, 'The nomination gate has closed'],
  'gate-cancelled': [409, 'The nomination gate is cancelled'],
  'insufficient-rights': [409, 'The holder does not have the rights'],
  'no-shortage': [409, 'There is no Capacity Shortage'],
  'preview-stale': [409, 'The curtailment is no longer as previewed'],
} as const;
