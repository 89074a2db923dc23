import { Entity } from 'typeorm';
import type { Instant } from '#domain';
import { Stored, StoredInstant, StoredPosition, type Stamp } from '#platform';
import type { PlannedCut } from './plan';

@Entity({ schema: 'acp', name: 'curtailments' })
export class CurtailmentRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') interconnector!: string;
  @StoredInstant({ name: 'start_at' }) start!: Instant;
  @StoredInstant({ name: 'end_at' }) end!: Instant;
  @Stored('text') digest!: string;
  @Stored('text', { nullable: true }) note!: string | null;
  @Stored('json') periods!: PlannedCut[];
  /** Those who lost something. */
  @Stored('text', { array: true }) participants!: string[];
  @Stored('jsonb') confirmed!: Stamp;
}
