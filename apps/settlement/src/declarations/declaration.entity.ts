import { Entity, IsNull, LessThan, MoreThan, type EntityManager } from 'typeorm';
import type { Instant, Interval } from '#domain';
import { Stored, StoredInstant, StoredPosition, type Stamp } from '#platform';
import type { Declarations, DeclarationType } from './declaration.dto';

/** What an analyst states about a link's data, where the data cannot speak for itself. */
@Entity({ schema: 'settlement', name: 'declarations' })
export class DeclarationRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') type!: DeclarationType;
  @Stored('text') interconnector!: string;
  @StoredInstant({ name: 'start_at' }) start!: Instant;
  @StoredInstant({ name: 'end_at' }) end!: Instant;
  @Stored('json') terms!: object;
  @Stored('json') made!: Stamp;
  @Stored('json', { nullable: true }) withdrawn!: Stamp | null;
}

export type Declared = { [Type in DeclarationType]: (Declarations[Type] & { id: number })[] };

/** Those that stand for some of an interval, oldest first. */
export async function loadDeclared(
  manager: EntityManager,
  interconnector: string,
  { start, end }: Interval,
): Promise<Declared> {
  const records = await manager.find(DeclarationRecord, {
    where: { interconnector, start: LessThan(end), end: MoreThan(start), withdrawn: IsNull() },
    order: { position: 'ASC' },
  });
  const declared: Declared = { completeness: [], 'limit-decision': [], 'agreed-days': [] };
  for (const { position: id, type, terms, ...scope } of records) {
    (declared[type] as object[]).push({ id, ...scope, ...terms });
  }
  return declared;
}
