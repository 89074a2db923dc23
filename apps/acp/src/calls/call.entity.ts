import { Entity } from 'typeorm';
import type { Instant } from '#domain';
import { Stored, StoredInstant, StoredPosition, type Stamp } from '#platform';

@Entity({ schema: 'acp', name: 'trade_calls' })
export class CallRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') trade!: string;
  @StoredInstant({ name: 'called_at' }) at!: Instant;
  @Stored('text', { name: 'spoke_with' }) with!: string;
  @Stored('text') summary!: string;
  @Stored('text') recording!: string;
  @Stored('jsonb') logged!: Stamp;
}
