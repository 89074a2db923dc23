import { Entity } from 'typeorm';
import type { Instant } from '#domain';
import { Stored, StoredInstant } from '#platform';
import type { AuctionStatus } from '../auctions/lifecycle';
import type { PublishedLot } from './publication.dto';

/** An auction as the public saw it from one moment. A change or correction is a new revision. */
@Entity({ schema: 'acp', name: 'publications' })
export class PublicationRecord {
  @Stored('text', { primary: true, name: 'auction' }) id!: string;
  @Stored('integer', { primary: true }) revision!: number;
  @StoredInstant() publishedAt!: Instant;
  @Stored('text') reason!: string;
  @Stored('text') status!: AuctionStatus;
  @StoredInstant() bidDeadline!: Instant;
  @Stored('json') lots!: PublishedLot[];
}
