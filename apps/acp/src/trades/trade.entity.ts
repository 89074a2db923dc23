import { Entity } from 'typeorm';
import type { DecimalText, Direction, Instant, ScheduledTrade } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '#platform';

@Entity({ schema: 'acp', name: 'trades' })
export class TradeRecord implements ScheduledTrade {
  @Stored('text', { primary: true }) id!: string;
  @StoredPosition() position!: number;
  @Stored('text') auction!: string;
  @Stored('integer') lot!: number;
  @Stored('text') bid!: string;
  @Stored('text') participant!: string;
  @Stored('text') direction!: Direction;
  @Stored('text') interconnector!: string;
  @Stored('integer') volumeMw!: number;
  @Stored('numeric') price!: DecimalText;
  @Stored('numeric') defaultPrice!: DecimalText;
  @StoredInstant({ name: 'start_at' }) start!: Instant;
  @StoredInstant({ name: 'end_at' }) end!: Instant;
  @Stored('boolean') test!: boolean;
  @Stored('text') status!: 'scheduled';
  @StoredInstant() formedAt!: Instant;
}
