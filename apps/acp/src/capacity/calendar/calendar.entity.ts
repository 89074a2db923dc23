import { Entity } from 'typeorm';
import type { FlowDirection, Instant } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '#platform';
import type { RecurringAuction } from './calendar.dto';

@Entity({ schema: 'acp', name: 'capacity_calendar' })
export class CalendarRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') interconnector!: string;
  @Stored('text') direction!: FlowDirection;
  @Stored('jsonb') rule!: RecurringAuction;
  /** The first period that has been neither announced nor skipped. */
  @Stored('text') nextPeriod!: string;
  @StoredInstant() dueAt!: Instant;
  @Stored('text', { nullable: true }) blockedBy!: string | null;
}
