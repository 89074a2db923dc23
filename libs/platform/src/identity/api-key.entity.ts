import { Entity } from 'typeorm';
import type { Instant, Organisation, Role } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '../database/columns';

@Entity({ schema: 'platform', name: 'api_keys' })
export class ApiKeyRecord {
  @Stored('uuid', { primary: true }) id!: string;
  @StoredPosition() position!: number;
  @Stored('text') name!: string;
  @Stored('text') role!: Role;
  @Stored('text') organisation!: Organisation;
  /** Keys are long and random, so a fast hash is enough. */
  @Stored('text') keySha256!: string;
  @StoredInstant() createdAt!: Instant;
  @StoredInstant({ nullable: true }) revokedAt!: Instant | null;
}
