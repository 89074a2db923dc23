import { Entity } from 'typeorm';
import type { Instant, Organisation, Role } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '../database/columns';
import { StoredSecret } from '../secrets/stored-secret';

@Entity({ schema: 'platform', name: 'users' })
export class UserRecord {
  @Stored('uuid', { primary: true }) id!: string;
  @StoredPosition() position!: number;
  @Stored('text') name!: string;
  @Stored('text') email!: string;
  @Stored('text') role!: Role;
  @Stored('text') organisation!: Organisation;
  /** The administrator of a participant or an owner. */
  @Stored('boolean') managesUsers!: boolean;
  /** Whom a sandbox's one-click sign-in gives. */
  @Stored('boolean') standIn!: boolean;
  @Stored('text', { nullable: true }) passwordHash!: string | null;
  @StoredSecret({ nullable: true }) totpSecret!: string | null;
  /** Shown to the person, and not yet confirmed with a code. */
  @StoredSecret({ nullable: true }) totpOfferedSecret!: string | null;
  @Stored('integer') totpLastStep!: number;
  @Stored('text', { array: true }) recoveryCodeHashes!: string[];
  /** Who they are to the OpenID provider, from their first sign-in through it. */
  @Stored('text', { nullable: true }) openidIssuer!: string | null;
  @Stored('text', { nullable: true }) openidSubject!: string | null;
  @StoredInstant() createdAt!: Instant;
  @StoredInstant({ nullable: true }) lastSignedInAt!: Instant | null;
  @StoredInstant({ nullable: true }) disabledAt!: Instant | null;
}
