import { Entity, type EntityManager } from 'typeorm';
import type { CapacityAuctionCase, CapacityAuctionResult } from '#clearing';
import { Refusal, type Instant } from '#domain';
import { Stored, StoredInstant, StoredPosition, type Stamp } from '#platform';
import type { CapacityAuctionState } from '../auctions/capacity-auction.entity';
import type { BidderResult, ContestationStatus } from './result.dto';

/** A case and its result for each unit, in order. */
export interface UnitEvidence {
  case: CapacityAuctionCase[];
  result: CapacityAuctionResult[];
}

@Entity({ schema: 'acp', name: 'capacity_clearings' })
export class CapacityClearingRecord {
  @Stored('text', { primary: true }) auction!: string;
  @Stored('integer', { primary: true }) number!: number;
  @StoredInstant() clearedAt!: Instant;
  @Stored('text', { nullable: true }) reason!: string | null;
  @Stored('json') evidence!: UnitEvidence;
  @Stored('json') bidders!: BidderResult[];
}

export async function clearingOf(
  manager: EntityManager,
  { id, clearings }: CapacityAuctionState,
  number = clearings,
): Promise<CapacityClearingRecord> {
  const clearing = await manager.findOneBy(CapacityClearingRecord, { auction: id, number });
  if (!clearing) throw new Refusal('not-found', `Auction ${id} has no clearing ${number}.`);
  return clearing;
}

@Entity({ schema: 'acp', name: 'contestations' })
export class ContestationRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') auction!: string;
  @Stored('integer') clearing!: number;
  @Stored('text') participant!: string;
  @Stored('text') reason!: string;
  @Stored('jsonb') raised!: Stamp;
  @Stored('text') status!: ContestationStatus;
  @Stored('text', { nullable: true }) answer!: string | null;
  @Stored('jsonb', { nullable: true }) decided!: Stamp | null;
}
