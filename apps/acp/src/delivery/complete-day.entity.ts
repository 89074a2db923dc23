import { Entity, In, type EntityManager } from 'typeorm';
import { Stored, StoredPosition, type Stamp } from '#platform';

/** A UK day for which all of a link's nominations are in, so that none means no delivery. */
@Entity({ schema: 'acp', name: 'complete_days' })
export class CompleteDayRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') interconnector!: string;
  @Stored('date') day!: string;
  @Stored('jsonb') marked!: Stamp;
}

export async function completeAmong(
  manager: EntityManager,
  interconnector: string,
  days: readonly string[],
): Promise<Set<string>> {
  const complete = await manager.findBy(CompleteDayRecord, { interconnector, day: In(days) });
  return new Set(complete.map(({ day }) => day));
}
