import { Entity } from 'typeorm';
import type { FlowDirection, Instant, PricedBlock, Timeframe } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '#platform';

export interface DocumentedRight extends PricedBlock {
  direction: FlowDirection;
  auction: string;
}

/** What one holder may nominate at one gate. A change before the gate gives a new version. */
@Entity({ schema: 'acp', name: 'rights_documents' })
export class DocumentRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') interconnector!: string;
  @Stored('text') participant!: string;
  @Stored('date') day!: string;
  @Stored('text') gate!: string;
  @Stored('text') timeframe!: Timeframe;
  @Stored('integer') version!: number;
  @StoredInstant({ name: 'start_at' }) start!: Instant;
  @StoredInstant({ name: 'end_at' }) end!: Instant;
  @Stored('integer') timeUnitMinutes!: number;
  @StoredInstant() issuedAt!: Instant;
  @StoredInstant() closesAt!: Instant;
  @Stored('jsonb') rights!: DocumentedRight[];
}
