import { Entity } from 'typeorm';
import type { ConfirmationStatus, Instant, RecordedCall, ScheduledTrade } from '#domain';
import { Stored, StoredInstant, StoredPosition, type Stamp } from '#platform';

export type Confirming =
  | { by: 'email'; at: Instant; message: number }
  | { by: 'phone'; at: Instant; call: RecordedCall; logged: Stamp };

export interface Voiding {
  by: 'voiding';
  at: Instant;
  reason: string;
  logged: Stamp;
}

/** A trade won in a fallback auction. It is among the Scheduled Trades only once it is confirmed. */
@Entity({ schema: 'acp', name: 'awards' })
export class AwardRecord {
  @Stored('text', { primary: true }) id!: string;
  @StoredPosition() position!: number;
  @Stored('text') auction!: string;
  @Stored('text') participant!: string;
  @Stored('json') trade!: ScheduledTrade;
  @Stored('text') status!: ConfirmationStatus;
  @Stored('integer') reminders!: number;
  @StoredInstant({ nullable: true }) remindAt!: Instant | null;
  @Stored('jsonb', { nullable: true }) decision!: Confirming | Voiding | null;
}
