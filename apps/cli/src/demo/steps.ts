import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '#platform';
import { CommandError } from '../exit';
import type { Api } from './api';
import type { Cast } from './cast';

const POLL_MS = 50;

interface Prepared {
  statement: string;
}

export interface Invoice {
  number: string;
  party: string;
  issuedOn: string;
  outstanding: string;
}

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
  async invoice(runs: 'runs' | 'trade-runs' | 'capacity-runs', run: object): Promise<Invoice[]> {
    const { analyst, approver } = this.cast.roles;
    const { jobs } = await this.post<{ jobs: Job[] }>(analyst, `settlement/${runs}`, run);
    const statements = (await Promise.all(jobs.map((job) => this.statementsOf(job)))).flat();
    const paths = statements.map((id) => `settlement/statements/${id}`);
    await Promise.all(paths.map((path) => this.post(analyst, `${path}/review`)));
    await Promise.all(paths.map((path) => this.post(approver, `${path}/approve`)));
    const issued: Invoice[] = [];
    // One at a time, so that the numbers are the same in every demo.
    for (const path of paths) {
      issued.push(
        ...(await this.post<{ invoices: Invoice[] }>(analyst, `${path}/invoice`)).invoices,
      );
    }
    return issued;
  }

  async pay(invoices: readonly Invoice[]): Promise<void> {
    for (const { number, issuedOn: paidOn, outstanding: amount } of invoices) {
      const payment = { paidOn, amount, reference: 'Invented' };
      await this.post(this.cast.roles.analyst, `settlement/invoices/${number}/payments`, payment);
    }
  }

  private async statementsOf({ id }: Job): Promise<string[]> {
    for (;;) {
      const job = await this.cast.roles.analyst.send<Job>('GET', `/v1/jobs/${id}`);
      if (job.status === 'failed') throw new CommandError(`A run of the demo failed: ${job.error}`);
      if (job.status === 'done') {
        const result = job.result as Prepared | { statements: Prepared[] };
        return ('statements' in result ? result.statements : [result]).map(
          (each) => each.statement,
        );
      }
      await sleep(POLL_MS);
    }
  }
}
