import { Entity } from 'typeorm';
import type { Bid, RecordedCall } from '#domain';
import { Stored, StoredPosition, type Stamp } from '#platform';

/** A set that the trader took down in a recorded call. */
@Entity({ schema: 'acp', name: 'phone_bids' })
export class PhoneBidsRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') auction!: string;
  @Stored('text') participant!: string;
  @Stored('jsonb') call!: RecordedCall;
  @Stored('json') bids!: Bid[];
  /** Null where a set that was received later stood already. */
  @Stored('integer', { nullable: true }) version!: number | null;
  @Stored('jsonb') logged!: Stamp;
}
