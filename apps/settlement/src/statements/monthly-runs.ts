import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { monthOf, Refusal, type Instant, type Month, type Organisation } from '#domain';
import { Clock, Jobs, type Caller, type Job, type JobContext, type Write } from '#platform';
import { packStatement, type NewStatement, type PackedStatement } from './packed-statement';
import { StatementPreparation } from './statement-preparation';
import type { StatementKind } from './statement.dto';
import { accountOf, holdAccount, latestStatement } from './statement.entity';
import type { PartyMonth, StatementRecord } from './statement.entity';

export type { PartyMonth };

export interface MonthlyKind {
  /** The month as the stored records give it now. */
  draft(
    manager: EntityManager,
    of: PartyMonth,
    now: Instant,
    progress?: JobContext['progress'],
  ): Promise<NewStatement | PackedStatement>;
  /** For a kind whose parties must be run together. Gives the job's result. */
  runTogether?(of: PartyMonth, context: JobContext): Promise<object>;
  /** Called in the transaction that invoices a statement, with the documents that it gave. */
  afterInvoicing?(write: Write, statement: StatementRecord, invoices: string[]): void;
  /** Called in the transaction of each invoicing and payment. */
  afterBilling?(write: Write, party: Organisation): Promise<void>;
}

/** Runs, in the background, each kind of statement that is drawn from stored records by month. */
@Injectable()
export class MonthlyRuns {
  private readonly kinds = new Map<StatementKind, MonthlyKind>();

  constructor(
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly preparation: StatementPreparation,
  ) {}

  register(kind: StatementKind, monthly: MonthlyKind): void {
    this.kinds.set(kind, monthly);
    this.jobs.handle<PartyMonth>(`${kind}-run`, async (input, context) => {
      if (monthly.runTogether) return monthly.runTogether(input, context);
      const { write, caller, progress } = context;
      const { manager } = write;
      // Before anything is read, so that the latest statement always rests on the latest data.
      await holdAccount(manager, accountOf(kind, input));
      const draft = await monthly.draft(manager, input, await this.clock.now(manager), progress);
      return this.preparation.prepare(write, caller, draft);
    });
  }

  enqueue(
    write: Write,
    kind: StatementKind,
    { party, month, issuer }: PartyMonth,
    caller?: Caller,
  ): Promise<Job> {
    assert(this.kinds.has(kind), `Statements of ${kind} are not run by month`);
    return this.jobs.enqueue(write, `${kind}-run`, { party, month, issuer }, caller);
  }

  /** After a decision that changes a month, if it has a statement. */
  async refresh(write: Write, kind: StatementKind, of: PartyMonth): Promise<void> {
    if (await latestStatement(write.manager, accountOf(kind, of)))
      await this.enqueue(write, kind, of);
  }

  /** What was approved must still be what the records give. */
  async assertCurrent(manager: EntityManager, statement: StatementRecord): Promise<void> {
    const { id, kind, issuer, party, period: month, figuresSha256 } = statement;
    const now = await this.clock.now(manager);
    const draft = await this.kinds.get(kind)?.draft(manager, { party, month, issuer }, now);
    if (!draft || packStatement(draft).figuresSha256 === figuresSha256) return;
    const detail = `The data or terms behind ${id} have changed. Run the month again.`;
    throw new Refusal('statement-stale', detail);
  }

  afterInvoicing(write: Write, statement: StatementRecord, invoices: string[]): void {
    this.kinds.get(statement.kind)?.afterInvoicing?.(write, statement, invoices);
  }

  async afterBilling(write: Write, { kind, party }: StatementRecord): Promise<void> {
    await this.kinds.get(kind)?.afterBilling?.(write, party);
  }
}

export function unendedHolds(month: Month, now: Instant, monthAt = monthOf): string[] {
  return monthAt(now) <= month ? ['The month has not ended.'] : [];
}

export function lossHoldOf(interconnector: string): string {
  return `An administrator must confirm the loss factor of ${interconnector}.`;
}
