import { Entity } from 'typeorm';
import type { DecimalText, Direction, Instant } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '#platform';

@Entity({ schema: 'settlement', name: 'counterparties' })
export class CounterpartyRecord {
  @Stored('text', { primary: true }) code!: string;
  @StoredPosition() position!: number;
  @Stored('text') name!: string;
}

/** The back office's own record of a real Scheduled Trade. */
@Entity({ schema: 'settlement', name: 'trades' })
export class LedgerTrade {
  @Stored('text', { primary: true }) id!: string;
  @StoredPosition() position!: number;
  @Stored('text') participant!: string;
  @StoredInstant({ name: 'start_at' }) start!: Instant;
  @StoredInstant({ name: 'end_at' }) end!: Instant;
  @Stored('text') auction!: string;
  @Stored('integer') lot!: number;
  @Stored('text') interconnector!: string;
  @Stored('text') direction!: Direction;
  @Stored('integer') volumeMw!: number;
  @Stored('numeric') price!: DecimalText;
  @Stored('numeric') defaultPrice!: DecimalText;
}
