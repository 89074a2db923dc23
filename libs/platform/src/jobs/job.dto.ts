import type { Instant } from '#domain';
import { PageQuery } from '../http/paging';
import { ChoiceField, InstantField, JsonField, TextField, WholeField } from '../validation/fields';
import { JOB_STATUSES, type JobRecord, type JobStatus } from './job.entity';

export class Job {
  @TextField() id!: string;
  @TextField({ example: 'ntc-run' }) type!: string;
  @JsonField() input!: object;
  @ChoiceField(JOB_STATUSES) status!: JobStatus;
  @WholeField() percentDone!: number;
  @JsonField({ nullable: true }) result!: object | null;
  @TextField({ nullable: true }) error!: string | null;
  @InstantField() queuedAt!: Instant;
  @InstantField({ nullable: true }) endedAt!: Instant | null;
}

export class JobQuery extends PageQuery {
  @TextField({ optional: true }) type?: string;
  @ChoiceField(JOB_STATUSES, { optional: true }) status?: JobStatus;
}

export function jobViewOf(job: Omit<JobRecord, 'position'>): Job {
  const { id, type, input, status, percentDone, result, error, queuedAt, endedAt } = job;
  return { id, type, input, status, percentDone, result, error, queuedAt, endedAt };
}
