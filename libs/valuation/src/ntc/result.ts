import type { Currency, DecimalText, FlowDirection, Interval, Stage } from '#domain';
import type { NtcInputs, NtcTerms } from './case';

export const NTC_METHODS = ['1', '2.1', '2.2', '3', '4a', '4b'] as const;
export type NtcMethod = (typeof NTC_METHODS)[number];

export const CAPACITY_TYPES = ['allocated', 'unallocated'] as const;
export type CapacityType = (typeof CAPACITY_TYPES)[number];

export interface Cut {
  /** Newly cut at this stage, by either operator. */
  restrictedMw: number;
  /** The part that NESO alone cut, and half of the part that both cut. */
  nesoMw: number;
}

export interface NtcWorking {
  clause: string;
  formula: string;
  /** The formula with the inputs filled in, unrounded. */
  calculation: string;
  /** The terms and market inputs that the line used, under their names in the case. */
  inputs: Partial<NtcTerms> & NtcInputs & { eurPerGbp?: DecimalText };
  /** Intermediates, shown to at most 8 decimals. The amount does not use them rounded. */
  values: Record<string, DecimalText | number>;
}

interface LineHeading extends Interval, Cut {
  direction: FlowDirection;
  stage: Stage;
  /** The stage's position among those of its period, from 0. */
  stageIndex: number;
  gate?: number;
  capacity: CapacityType;
  method: NtcMethod;
  currency: Currency;
}

export interface NtcLine extends LineHeading {
  /** Paid by NESO where positive. */
  amount: DecimalText;
  working: NtcWorking;
}

export interface BlockedNtcLine extends LineHeading {
  amount: null;
  /** Such as `remotePrice`, or `gbPrices.volumeMwh` for a part of an input. */
  missing: string[];
}

export interface NtcResult {
  lines: NtcLine[];
  totals: Record<Currency, DecimalText>;
}
