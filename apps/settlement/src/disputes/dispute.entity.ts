import { Entity } from 'typeorm';
import type { Month, Organisation } from '#domain';
import { Stored, StoredPosition, type Stamp } from '#platform';
import type { StatementKind } from '../statements/statement.dto';
import type { Assessment, Claim, DisputeStatus } from './dispute.dto';

@Entity({ schema: 'settlement', name: 'disputes' })
export class DisputeRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') statement!: string;
  @Stored('text') kind!: StatementKind;
  @Stored('text') issuer!: Organisation;
  @Stored('text') party!: Organisation;
  @Stored('text') month!: Month;
  @Stored('text') status!: DisputeStatus;
  @Stored('json') claim!: Claim;
  @Stored('json') raised!: Stamp;
  @Stored('json', { nullable: true }) assessment!: Assessment | null;
  @Stored('json', { nullable: true }) decided!: Stamp | null;
}

@Entity({ schema: 'settlement', name: 'dispute_files' })
export class DisputeFileRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('integer') dispute!: number;
  @Stored('text') name!: string;
  @Stored('text') sha256!: string;
  @Stored('json') sent!: Stamp;
  @Stored('bytea', { select: false }) content!: Buffer;
}
