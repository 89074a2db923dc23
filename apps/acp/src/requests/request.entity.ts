import { Entity } from 'typeorm';
import type { Instant } from '#domain';
import { Stored, StoredInstant, StoredPosition, type Stamp } from '#platform';
import type { Alternative, FailureSummary, Party, RequestDecision } from './request.dto';
import type { RequestStatus, RequestType } from './request.dto';

/** Its interval and volume are the part of the trade that it is about. */
@Entity({ schema: 'acp', name: 'trade_requests' })
export class RequestRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') trade!: string;
  @Stored('text') auction!: string;
  @Stored('text') participant!: string;
  @Stored('text') type!: RequestType;
  @Stored('text', { name: 'from_party' }) from!: Party;
  @Stored('text') reason!: string;
  @StoredInstant({ name: 'start_at' }) start!: Instant;
  @StoredInstant({ name: 'end_at' }) end!: Instant;
  @Stored('integer') volumeMw!: number;
  @Stored('jsonb', { nullable: true }) alternative!: Alternative | null;
  @Stored('jsonb') made!: Stamp;
  @Stored('text') status!: RequestStatus;
  @Stored('jsonb', { nullable: true }) decision!: RequestDecision | null;
  @Stored('text', { nullable: true }) formedTrade!: string | null;
  @Stored('boolean') failureSummaryAwaited!: boolean;
  @Stored('jsonb', { nullable: true }) failureSummary!: FailureSummary | null;
}
