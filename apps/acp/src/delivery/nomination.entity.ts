import { Entity, type EntityManager } from 'typeorm';
import type { DecimalText, FlowDirection, Instant, Interval } from '#domain';
import { Stored, StoredInstant, StoredPosition, type Stamp } from '#platform';
import { nominationKeyOf, type MeasuringPoint, type Nomination } from '#valuation';
import { overlapping } from '../trades/trade-book';

/** One version of a nomination. Rows are never changed, and the highest version stands. */
@Entity({ schema: 'acp', name: 'nominations' })
export class NominationRecord implements Nomination {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') participant!: string;
  @Stored('text') interconnector!: string;
  @Stored('text') direction!: FlowDirection;
  @StoredInstant({ name: 'start_at' }) start!: Instant;
  @StoredInstant({ name: 'end_at' }) end!: Instant;
  @StoredInstant() madeAt!: Instant;
  @Stored('integer') version!: number;
  @Stored('double precision') volumeMw!: number;
  @Stored('text') measuredAt!: MeasuringPoint;
  /** Converted by the loss that was known when it was sent. */
  @Stored('numeric') gbMw!: DecimalText;
  @Stored('jsonb') sent!: Stamp;
}

/** By their keys. */
export async function standingNominations(
  manager: EntityManager,
  interconnector: string,
  window: Interval,
): Promise<Map<string, NominationRecord>> {
  const versions = await manager.find(NominationRecord, {
    where: { interconnector, ...overlapping(window) },
    order: { version: 'ASC' },
  });
  return new Map(versions.map((version) => [nominationKeyOf(version), version]));
}
