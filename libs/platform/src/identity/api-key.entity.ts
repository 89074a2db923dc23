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
  /** The person who made it, or who made the key that made it. */
  @Stored('uuid', { nullable: true }) madeBy!: string | null;
  /** The key that made it. */
  @Stored('uuid', { nullable: true }) madeByKey!: string | null;
  /** Where no person made it: the key whose holder its work is put down to. */
  @Stored('uuid', { nullable: true }) countsAsKey!: string | null;
  /** It is its maker's own, and ends with their account. */
  @Stored('boolean') personal!: boolean;
  @Stored('boolean') readOnly!: boolean;
  @StoredInstant({ nullable: true }) expiresAt!: Instant | null;
  @Stored('text', { nullable: true }) publicKey!: string | null;
  @StoredInstant() createdAt!: Instant;
  @StoredInstant({ nullable: true }) revokedAt!: Instant | null;
}
