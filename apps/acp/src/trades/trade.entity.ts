import { Entity } from 'typeorm';
import type { DecimalText, Direction, Instant, ScheduledTrade } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '#platform';

export const TRADE_STATUSES = [
  'scheduled',
  'notified',
  'delivered',
  'defaulted',
  'cancelled',
  'settled',
] as const;
export type TradeStatus = (typeof TRADE_STATUSES)[number];

/** Each list has one value for every half hour of the trade. */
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
  /** The trade to which this one is the alternative. */
  @Stored('text', { nullable: true }) replaces!: string | null;
  /** Follows from the other fields, and is kept so that lists can select by it. */
  @Stored('text') status!: TradeStatus;
  @Stored('jsonb') cancelledMw!: number[];
  @Stored('jsonb') deliveredMw!: (number | null)[];
  @Stored('jsonb') breachMw!: number[];
  /** The first half hour for which Elexon may hold another volume than is owed. */
  @StoredInstant({ nullable: true }) unacceptedFrom!: Instant | null;
  @Stored('boolean') warned!: boolean;
  @StoredInstant() formedAt!: Instant;
  @StoredInstant({ nullable: true }) notifiedAt!: Instant | null;
  @StoredInstant({ nullable: true }) cancelledAt!: Instant | null;
  @StoredInstant({ nullable: true }) assessedAt!: Instant | null;
  @StoredInstant({ nullable: true }) settledAt!: Instant | null;
}
