import { Entity } from 'typeorm';
import type { Instant } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '../database/columns';
import type { Actor } from '../journal/entry';

export const JOB_STATUSES = ['queued', 'running', 'done', 'failed'] as const;
export type JobStatus = (typeof JOB_STATUSES)[number];

@Entity({ schema: 'platform', name: 'jobs' })
export class JobRecord {
  @Stored('uuid', { primary: true }) id!: string;
  @StoredPosition() position!: number;
  @Stored('text') type!: string;
  @Stored('json') input!: object;
  /** Null where the platform itself asked for it. */
  @Stored('json', { nullable: true }) actor!: Actor | null;
  @Stored('text') status!: JobStatus;
  @Stored('integer') attempts!: number;
  @Stored('integer') percentDone!: number;
  @Stored('json', { nullable: true }) result!: object | null;
  @Stored('text', { nullable: true }) error!: string | null;
  @StoredInstant() queuedAt!: Instant;
  @StoredInstant({ nullable: true }) endedAt!: Instant | null;
}
