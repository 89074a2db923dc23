import { Entity } from 'typeorm';
import type { DecimalText, Instant, Limit, Lot, LotResult } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '#platform';

export interface FinalLotResult extends Omit<LotResult, 'number'> {
  /** MW cleared on each link. */
  volumesMw: Record<string, number>;
}

export interface StoredLot extends Lot {
  defaultPrice: DecimalText;
  priority: number | null;
  reservePrice: DecimalText | null;
  openingVolumeMw: number;
  /** A bid that was in order must not become too large because the lot has shrunk. */
  largestVolumeMw: number;
  result?: FinalLotResult;
}

@Entity({ schema: 'acp', name: 'auctions' })
export class AuctionRecord {
  @Stored('text', { primary: true }) id!: string;
  @StoredPosition() position!: number;
  @Stored('boolean') test!: boolean;
  /** A live auction is open or processing by the clock alone, so no job has to end its window. */
  @Stored('text') state!: 'live' | 'closed' | 'cancelled';
  @StoredInstant() openedAt!: Instant;
  @StoredInstant() bidDeadline!: Instant;
  @StoredInstant({ nullable: true }) gateClosure!: Instant | null;
  @Stored('text', { nullable: true }) shortWindowReason!: string | null;
  @Stored('text') seed!: string;
  @Stored('jsonb') lots!: StoredLot[];
  @Stored('jsonb') limits!: Limit[];
  /** Rises with every change that voids a provisional result. */
  @Stored('integer') revision!: number;
  /** Whether a clearing has shown the bids to staff. */
  @Stored('boolean') unsealed!: boolean;
  /** Whether a deadline that had passed was extended. */
  @Stored('boolean') reopened!: boolean;
  @StoredInstant({ nullable: true }) endedAt!: Instant | null;
  @Stored('text', { nullable: true }) endReason!: string | null;
}

export type AuctionState = Omit<AuctionRecord, 'position'>;
