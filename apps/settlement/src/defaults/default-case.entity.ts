import { Entity } from 'typeorm';
import type { Instant } from '#domain';
import { Stored, StoredInstant, StoredPosition, type Stamp } from '#platform';
import type { DefaultStatus, Note, Relief } from './default-case.dto';

/** The investigation of a trade's shortfall. Its figures come from the ledger, as they now stand. */
@Entity({ schema: 'settlement', name: 'default_cases' })
export class DefaultCaseRecord {
  @Stored('text', { primary: true }) trade!: string;
  @StoredPosition() position!: number;
  @Stored('text') participant!: string;
  @StoredInstant() openedAt!: Instant;
  @Stored('text') status!: DefaultStatus;
  @Stored('text', { nullable: true }) cause!: string | null;
  @Stored('json') notes!: Note[];
  @Stored('json', { nullable: true }) proposal!: Relief | null;
  @Stored('json', { nullable: true }) relief!: Relief | null;
  @Stored('json', { nullable: true }) decided!: Stamp | null;
}
