import type { DecimalText } from './decimal';
import type { Month } from './settlement-month';
import type { Instant, Interval } from './time';

export const FLOW_DIRECTIONS = ['to-gb', 'from-gb'] as const;
export type FlowDirection = (typeof FLOW_DIRECTIONS)[number];

/** Before and after the Firmness Deadline. */
export const STAGES = ['day-ahead', 'intraday'] as const;
export type Stage = (typeof STAGES)[number];

export const TIMEFRAMES = ['long-term', ...STAGES] as const;
export type Timeframe = (typeof TIMEFRAMES)[number];

export const SYSTEM_STATES = ['surplus', 'deficit'] as const;
export type SystemState = (typeof SYSTEM_STATES)[number];

export const SYSTEM_OPERATORS = ['neso', 'remote'] as const;
export type SystemOperator = (typeof SYSTEM_OPERATORS)[number];

export function oppositeOf(direction: FlowDirection): FlowDirection {
  return direction === 'to-gb' ? 'from-gb' : 'to-gb';
}

interface OnLink extends Interval {
  interconnector: string;
}

interface OnFlow extends OnLink {
  direction: FlowDirection;
}

/** Intraday gates count from 1. A row that names none is for the first that covers its period. */
export interface AtGate<Kind = Stage> {
  stage: Kind;
  gate?: number;
}

interface ZonePrice extends Interval {
  zone: string;
  price: DecimalText;
  currency: string;
}

export interface ExchangePrice extends ZonePrice {
  exchange?: string;
  volumeMwh?: DecimalText;
}

export interface ImbalancePrice extends ZonePrice {
  state?: SystemState;
  /** Where a party in surplus gets another price than `price`, which one in deficit pays. */
  surplusPrice?: DecimalText;
}

export interface NtcLimit extends OnLink, AtGate {
  operator: SystemOperator;
  /** `null` where there is no restriction. */
  toGbMw: number | null;
  fromGbMw: number | null;
  /** `null` where NESO left it blank, so that an analyst must say whether the value is a limit. */
  toGbReason?: string | null;
  fromGbReason?: string | null;
  uploadedAt?: Instant;
  /** Of a day in NESO's archived layout, which has no upload time. */
  version?: number;
}

export interface Outage extends OnFlow {
  availableMw: number;
}

/** One REMIT message. A later revision replaces all of it, and one with no outages withdraws it. */
export interface OutageMessage {
  message: string;
  revision: number;
  interconnector: string;
  outages: Outage[];
}

export interface CapacityResult extends OnFlow, AtGate<Timeframe> {
  auction: string;
  offeredMw: number;
  requestedMw: number;
  allocatedMw: number;
  /** EUR for a MW for an hour. `null` where there was no auction. */
  price: DecimalText | null;
}

/** A step of the ladder of the `CapacityResult` that has the same auction and interval. */
export interface CapacityBid extends OnFlow {
  auction: string;
  volumeMw: number;
  price: DecimalText;
}

/** GB prices are in GBP and remote ones in EUR. Flows are positive towards GB. */
export interface CouplingOutcomes extends OnFlow, AtGate {
  actualGbPrice: DecimalText;
  actualRemotePrice: DecimalText;
  actualFlowMw: number;
  rerunGbPrice: DecimalText;
  rerunRemotePrice: DecimalText;
  rerunFlowMw: number;
}

/** A step order in one zone's book, in the auction that couples a link. */
export interface BookOrder extends OnLink, AtGate, ZonePrice {
  side: 'buy' | 'sell';
  volumeMw: number;
}

/** The row of each kind of market data. Stored rows stay readable: only add to these. */
export interface MarketRows {
  'day-ahead-prices': ExchangePrice;
  'intraday-prices': ExchangePrice & { auction: string };
  'imbalance-prices': ImbalancePrice;
  'exchange-rates': { month: Month; eurPerGbp: DecimalText };
  'bank-holidays': { date: string; name: string };
  'ntc-limits': NtcLimit;
  outages: Outage;
  capability: OnFlow & { capabilityMw: number };
  'tec-reductions': OnFlow & { tecMw: number };
  /** Net in this direction before the gate, so it may be negative. */
  'allocated-capacity': OnFlow & AtGate & { allocatedMw: number };
  /** Of the rights sold at that gate, or of all rights together where the stage is `total`. */
  nominations: OnFlow & AtGate<Timeframe | 'total'> & { nominatedMw: number };
  'offered-capacity': OnFlow & AtGate<Timeframe> & { offeredMw: number };
  'capacity-results': CapacityResult;
  'capacity-bids': CapacityBid;
  /** EUR/MWh that the link's Access Rules pay a holder whose rights are cut. */
  'access-rules-prices': OnFlow & { price: DecimalText };
  'coupling-outcomes': CouplingOutcomes;
  'order-books': BookOrder;
}

export type MarketKind = keyof MarketRows;
