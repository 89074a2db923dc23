import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '#platform';
import { CommandError } from '../exit';
import type { Api } from './api';
import type { Cast } from './cast';

const POLL_MS = 50;

/** Gives each write its own idempotency key, so that a start that was interrupted goes on where it stopped. */
export class Steps {
  private count = 0;

  constructor(
    readonly cast: Cast,
    private readonly name: string,
  ) {}

  send<Reply>(api: Api, method: string, path: string, body?: object | string): Promise<Reply> {
    this.count += 1;
    return api.send(method, `/v1/${path}`, body, `demo-${this.name}-${this.count}`);
  }

  post<Reply>(api: Api, path: string, body?: object | string): Promise<Reply> {
    return this.send(api, 'POST', path, body);
  }

  /** Runs a month, and takes each statement to its invoices. */
  async invoice<Invoice>(runs: 'runs' | 'trade-runs', run: object): Promise<Invoice[]> {
    const { analyst, approver } = this.cast.roles;
    const issued: Invoice[] = [];
    for (const job of (await this.post<{ jobs: Job[] }>(analyst, `settlement/${runs}`, run)).jobs) {
      const path = `settlement/statements/${await this.statementOf(job)}`;
      await this.post(analyst, `${path}/review`);
      await this.post(approver, `${path}/approve`);
      issued.push(
        ...(await this.post<{ invoices: Invoice[] }>(analyst, `${path}/invoice`)).invoices,
      );
    }
    return issued;
  }

  private async statementOf({ id }: Job): Promise<string> {
    for (;;) {
      const job = await this.cast.roles.analyst.send<Job>('GET', `/v1/jobs/${id}`);
      if (job.status === 'done') return (job.result as { statement: string }).statement;
      if (job.status === 'failed') throw new CommandError(`A run of the demo failed: ${job.error}`);
      await sleep(POLL_MS);
    }
  }
}
