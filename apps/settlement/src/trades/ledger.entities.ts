import { Entity } from 'typeorm';
import type { DecimalText, Direction, Instant, Month } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '#platform';

@Entity({ schema: 'settlement', name: 'counterparties' })
export class CounterpartyRecord {
  @Stored('text', { primary: true }) code!: string;
  @StoredPosition() position!: number;
  @Stored('text') name!: string;
}

/** The back office's own record of a real Scheduled Trade. A series has a value for each half hour. */
@Entity({ schema: 'settlement', name: 'trades' })
export class LedgerTrade {
  @Stored('text', { primary: true }) id!: string;
  @StoredPosition() position!: number;
  @Stored('text') participant!: string;
  @StoredInstant({ name: 'start_at' }) start!: Instant;
  @StoredInstant({ name: 'end_at' }) end!: Instant;
  @Stored('text') auction!: string;
  @Stored('integer') lot!: number;
  @Stored('text') bid!: string;
  @Stored('text') interconnector!: string;
  @Stored('text') direction!: Direction;
  @Stored('integer') volumeMw!: number;
  @Stored('numeric') price!: DecimalText;
  @Stored('numeric') defaultPrice!: DecimalText;
  @Stored('json', { nullable: true }) cancelledMw!: number[] | null;
  @Stored('json', { nullable: true }) deliveredMw!: (number | null)[] | null;
  @Stored('json', { nullable: true }) breachMw!: number[] | null;
  /** From an approved relief. */
  @Stored('json', { nullable: true }) relievedMw!: number[] | null;
  /** From an upheld appeal. */
  @Stored('numeric', { nullable: true }) nextBestPrice!: DecimalText | null;
  /** Of the later of those two. */
  @StoredInstant({ nullable: true }) decidedAt!: Instant | null;
  @Stored('boolean') settled!: boolean;
}

/** The operator asked to cancel and was refused, so it owes a line (Procurement Framework 11.11). */
@Entity({ schema: 'settlement', name: 'refused_cancellations' })
export class RefusedCancellation {
  @Stored('integer', { primary: true }) request!: number;
  @Stored('text') trade!: string;
  @Stored('text') participant!: string;
  @Stored('text') month!: Month;
}
