import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { EntityManager } from 'typeorm';
import { queryOne } from '../database/rows';

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15];

/** What the database holds, and so the same at every instance. Each has its meaning and its query. */
const BACKLOGS = {
  journal_entries: ['Entries numbered', 'coalesce(max(seq), 0) FROM platform.journal'],
  journal_waiting: [
    'Entries committed and not yet numbered',
    'count(*) FROM platform.journal_inbox',
  ],
  journal_checkpoint: [
    'The last entry under a signed checkpoint',
    'coalesce(max(seq), 0) FROM platform.journal_checkpoints',
  ],
  jobs_unfinished: [
    'Jobs queued or running',
    "count(*) FROM platform.jobs WHERE status IN ('queued', 'running')",
  ],
  oldest_job_seconds: [
    'The age of the oldest of them',
    `coalesce(extract(epoch FROM platform.now() - min(queued_at)), 0) FROM platform.jobs
     WHERE status IN ('queued', 'running')`,
  ],
  deliveries_pending: [
    'Mail and webhook calls waiting',
    "count(*) FROM platform.deliveries WHERE status = 'pending'",
  ],
  deliveries_failed: [
    'Those given up on',
    "count(*) FROM platform.deliveries WHERE status = 'failed'",
  ],
} as const;

const BACKLOG_QUERY = `SELECT ${Object.entries(BACKLOGS)
  .map(([name, [, sql]]) => `(SELECT ${sql})::float8 AS ${name}`)
  .join(', ')}`;

/** One instance's figures for Prometheus. No label names a participant or an auction. */
export class Metrics {
  private readonly registry = new Registry();

  readonly requests = new Histogram({
    name: 'tieline_request_seconds',
    help: 'From the arrival of a request or socket message to its answer',
    labelNames: ['channel', 'route', 'status'] as const,
    buckets: SECONDS,
    registers: [this.registry],
  });

  readonly sockets = this.gauge('sockets', 'Sockets signed in at this instance');

  private readonly backlogs = Object.entries(BACKLOGS).map(
    ([name, [help]]) => [name, this.gauge(name, help)] as const,
  );

  constructor() {
    collectDefaultMetrics({ register: this.registry });
  }

  async text(manager: EntityManager): Promise<string> {
    const figures = await queryOne<Record<string, number>>(manager, BACKLOG_QUERY);
    for (const [name, gauge] of this.backlogs) gauge.set(figures[name] ?? NaN);
    return this.registry.metrics();
  }

  private gauge(name: string, help: string): Gauge {
    return new Gauge({ name: `tieline_${name}`, help, registers: [this.registry] });
  }
}
