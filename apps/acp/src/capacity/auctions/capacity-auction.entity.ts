import { Entity } from 'typeorm';
import type { CapacityOffer, CapacityProduct, CapacityUnitResult, DecimalText } from '#domain';
import type { FlowDirection, Instant, Interval } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '#platform';

/** Where an offer comes from. `link` is its rating, where nothing is planned. */
export const SOURCES = ['yearly-split', 'reserve', 'monthly-atc', 'link', 'ledger'] as const;
export type Source = (typeof SOURCES)[number];

export interface Offered extends Interval {
  offeredMw: number;
}

export interface Unit extends Offered {
  /** The most that the operator chose to offer, returns aside. Null is all that there is. */
  ceilingMw: number | null;
}

@Entity({ schema: 'acp', name: 'capacity_auctions' })
export class CapacityAuctionRecord {
  @Stored('text', { primary: true }) id!: string;
  @StoredPosition() position!: number;
  @Stored('text') interconnector!: string;
  @Stored('text') direction!: FlowDirection;
  @Stored('text') product!: CapacityProduct;
  @Stored('text') period!: string;
  @StoredInstant() start!: Instant;
  @StoredInstant() end!: Instant;
  @Stored('integer', { nullable: true }) gate!: number | null;
  @Stored('boolean') fallback!: boolean;
  @Stored('text') state!: 'live' | 'final' | 'cancelled';
  @StoredInstant() announcedAt!: Instant;
  @StoredInstant({ nullable: true }) returnsDeadline!: Instant | null;
  @StoredInstant() opensAt!: Instant;
  @StoredInstant() bidDeadline!: Instant;
  @Stored('integer') contestationMinutes!: number;
  @Stored('numeric') reservePrice!: DecimalText;
  @Stored('jsonb') reductions!: Offered[];
  @Stored('jsonb') units!: Unit[];
  @Stored('text') drawsOn!: Source;
  @Stored('integer') returnedMw!: number;
  /** Until bidding opens, the offer follows the plan, the ledger and returns. */
  @Stored('boolean') offerFixed!: boolean;
  @Stored('boolean') automatic!: boolean;
  @Stored('integer', { nullable: true }) calendarEntry!: number | null;
  /** Participants whose bids a correction took out. */
  @Stored('text', { array: true }) excluded!: string[];
  /** How many times it has been cleared. */
  @Stored('integer') clearings!: number;
  /** Of the latest clearing, unless that is void. */
  @Stored('jsonb', { nullable: true }) results!: CapacityUnitResult[] | null;
  @StoredInstant({ nullable: true }) contestationEnds!: Instant | null;
  @Stored('integer') openContestations!: number;
  @StoredInstant({ nullable: true }) endedAt!: Instant | null;
  @Stored('text', { nullable: true }) endReason!: string | null;
}

export type CapacityAuctionState = Omit<CapacityAuctionRecord, 'position'>;

/** A trade auction's id starts with its year, so the two can never meet. */
export const ID_PREFIX = 'CAP-';

export function isCapacityAuction(id: unknown): boolean {
  return typeof id === 'string' && id.startsWith(ID_PREFIX);
}

export function offerOf(auction: CapacityAuctionState): CapacityOffer {
  const { id, interconnector, direction, product, start, end, gate, fallback } = auction;
  const corridor = { interconnector, direction };
  return { auction: id, ...corridor, product, start, end, ...(gate && { gate }), fallback };
}

export function offeredUnitsOf({ units }: CapacityAuctionState): Offered[] {
  return units.map(({ start, end, offeredMw }) => ({ start, end, offeredMw }));
}

/** Returned MW are the first to sell, and what stays unsold goes back to its holders. */
export function resoldMwOf(returnedMw: number, allocatedMw: number): number {
  return Math.min(returnedMw, allocatedMw);
}
