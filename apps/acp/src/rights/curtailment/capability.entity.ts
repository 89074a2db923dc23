import { Entity, type EntityManager } from 'typeorm';
import type { FlowDirection, Instant, Interval } from '#domain';
import { Stored, StoredInstant, StoredPosition, type Stamp } from '#platform';
import { overlapping } from '../../trades/trade-book';
import { spanOf } from '../ledger/movement';
import type { LinkTerms } from '../terms/link-terms';
import { capabilityIn, type Capability, type CapabilityCause } from './capability';

@Entity({ schema: 'acp', name: 'capability_changes' })
export class CapabilityRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') interconnector!: string;
  @Stored('text') direction!: FlowDirection;
  @StoredInstant({ name: 'start_at' }) start!: Instant;
  @StoredInstant({ name: 'end_at' }) end!: Instant;
  @Stored('text') cause!: CapabilityCause;
  @Stored('double precision', { nullable: true }) capabilityMw!: number | null;
  @Stored('text', { nullable: true }) note!: string | null;
  @Stored('jsonb') recorded!: Stamp;
}

export async function loadCapability(
  manager: EntityManager,
  interconnector: string,
  terms: LinkTerms,
  window: Interval,
): Promise<Capability[]> {
  const changes = await manager.find(CapabilityRecord, {
    where: { interconnector, ...overlapping(window) },
    order: { position: 'ASC' },
  });
  return capabilityIn(spanOf(window), terms.facts, changes);
}
