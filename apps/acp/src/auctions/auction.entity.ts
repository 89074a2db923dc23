import { Entity } from 'typeorm';
import type { ClearedTrade, OpenedLot } from '#clearing';
import type { Instant, Limit, LotResult } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '#platform';

export interface FinalLotResult extends Omit<LotResult, 'number'> {
  /** MW cleared on each link. */
  volumesMw: Record<string, number>;
}

export function finalResultOf(
  { number, ...figures }: LotResult,
  trades: readonly ClearedTrade[],
): FinalLotResult {
  const volumesMw: Record<string, number> = {};
  for (const { interconnector, volumeMw } of trades.filter(({ lot }) => lot === number)) {
    volumesMw[interconnector] = (volumesMw[interconnector] ?? 0) + volumeMw;
  }
  return { ...figures, volumesMw };
}

export interface StoredLot extends OpenedLot {
  result?: FinalLotResult;
}

export interface StoredFallback {
  reason: string;
  startedAt: Instant;
  restoredAt: Instant | null;
  /** When it returned to the platform. */
  emailUntil: Instant | null;
  offline: boolean;
  /** The Bid Deadline for which the trader has chosen to clear with a mailbox unread. */
  unreadFor: Instant | null;
}

export function fallbackFrom(startedAt: Instant, reason: string): StoredFallback {
  return { reason, startedAt, restoredAt: null, emailUntil: null, offline: false, unreadFor: null };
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
  @Stored('jsonb', { nullable: true }) fallback!: StoredFallback | null;
  @StoredInstant({ nullable: true }) endedAt!: Instant | null;
  @Stored('text', { nullable: true }) endReason!: string | null;
}

export type AuctionState = Omit<AuctionRecord, 'position'>;

/** Whether its notices and results go by email (Procurement Framework 12). */
export function runsByEmail({ fallback }: AuctionState): boolean {
  return fallback !== null && fallback.emailUntil === null;
}
