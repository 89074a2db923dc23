import type { DecimalText, FlowDirection, Interval, Stage, SystemState } from '#domain';

export const REGIMES = ['explicit', 'implicit'] as const;
export const IMBALANCE_SIGNS = ['position', 'system'] as const;
export const UNDERSUBSCRIBED_PRICES = ['zero', 'lowest-bid'] as const;

/** What the methodology leaves to each link's settlement agreement. */
export interface NtcTerms {
  regime: (typeof REGIMES)[number];
  sendingLoss: DecimalText;
  receivingLoss: DecimalText;
  imbalanceSign: (typeof IMBALANCE_SIGNS)[number];
  /** True unless stated. */
  floorSpreadAtZero?: boolean;
  /** `zero` unless stated. */
  undersubscribedPrice?: (typeof UNDERSUBSCRIBED_PRICES)[number];
  /** True unless stated. */
  paidOnceAcrossStages?: boolean;
}

/** Market inputs. Each may be left out or `null`, which blocks only the lines that need it. */
type Inputs<Values> = { [Name in keyof Values]?: Values[Name] | null };

export type GbQuote = Inputs<{ price: DecimalText; volumeMwh: DecimalText }>;

/** The GB price is in GBP, and the flow is positive towards GB. */
export type CouplingOutcome = Inputs<{
  gbPrice: DecimalText;
  remotePrice: DecimalText;
  flowMw: number;
}>;

export interface ImbalanceStep extends Inputs<{ price: DecimalText; state: SystemState }> {
  minutes: number;
}

export type ExplicitAuction = Inputs<{
  offeredMw: number;
  bids: { volumeMw: number; price: DecimalText }[];
  allocatedMw: number;
  price: DecimalText;
}>;

export type NtcInputs = Inputs<{
  accessRulesPrice: DecimalText;
  gbPrices: GbQuote[];
  remotePrice: DecimalText;
  coupling: Inputs<{ actual: CouplingOutcome; rerun: CouplingOutcome }>;
  gbImbalance: ImbalanceStep[];
  remoteImbalance: ImbalanceStep[];
  auction: ExplicitAuction;
  /** The price for this hour and direction on each earlier day, oldest first. */
  history: (DecimalText | null)[];
}>;

/** Without its capability, limits and allocation, nobody can say which lines a stage has. */
export interface NtcStage extends NtcInputs {
  stage: Stage;
  gate?: number;
  capabilityMw: number;
  tecMw?: number | null;
  /** The NTC value itself, not the reduction. `null` where the operator set none. */
  nesoLimitMw: number | null;
  remoteLimitMw: number | null;
  /** Net in this direction before the stage, so it may be negative. */
  allocatedMw: number;
}

/** One market time unit in one direction, with its stages in time order. */
export interface NtcPeriod extends Interval {
  direction: FlowDirection;
  stages: NtcStage[];
}

export interface NtcCase {
  kind: 'ntc';
  agreement: NtcTerms;
  eurPerGbp?: DecimalText | null;
  periods: NtcPeriod[];
}
