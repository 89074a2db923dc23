import { Entity, type EntityManager } from 'typeorm';
import type { TradeAuctionCase, TradeAuctionResult } from '#clearing';
import { Refusal, type Instant } from '#domain';
import { Stored, StoredInstant } from '#platform';
import type { AuctionState } from '../auctions/auction.entity';

/** A provisional result and the case that gave it. Every one is kept. */
@Entity({ schema: 'acp', name: 'clearings' })
export class ClearingRecord {
  @Stored('text', { primary: true }) auction!: string;
  @Stored('integer', { primary: true }) number!: number;
  /** The auction's revision when it was cleared. */
  @Stored('integer') revision!: number;
  @StoredInstant() clearedAt!: Instant;
  @Stored('json') auctionCase!: TradeAuctionCase;
  @Stored('json') result!: TradeAuctionResult;
}

/** The latest result, unless a change has voided it. Of a closed auction, the final one. */
export async function currentClearing(
  manager: EntityManager,
  { id, revision }: AuctionState,
): Promise<ClearingRecord> {
  const latest = await manager.findOne(ClearingRecord, {
    where: { auction: id },
    order: { number: 'DESC' },
  });
  if (latest?.revision === revision) return latest;
  const cause = latest ? `has changed since clearing ${latest.number}` : 'has not been cleared';
  throw new Refusal('clearing-needed', `Auction ${id} ${cause}. Clear it first.`);
}
