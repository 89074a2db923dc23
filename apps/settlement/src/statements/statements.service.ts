import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Refusal } from '#domain';
import { assertAnotherPerson, Clock, newestFirst, pageOf, pastCursor } from '#platform';
import { rowsToRead, type Caller, type Page, type PageQuery, type Write } from '#platform';
import { visibleTo } from '../back-office';
import type { Statement, StatementLine, StatementQuery } from './statement.dto';
import type { StatementStatus, Steps } from './statement.dto';
import { holdAccount, LineRecord, lineViewOf, StatementRecord } from './statement.entity';

/** The statuses from which each step may be taken. */
const STEPS = {
  review: ['preliminary'],
  approve: ['reviewed'],
  return: ['reviewed', 'approved'],
  invoice: ['approved'],
  withdraw: ['preliminary', 'reviewed', 'approved'],
} as const satisfies Record<string, readonly StatementStatus[]>;

function obstaclesOf({ content: { holds, blockedLines } }: StatementRecord): string[] {
  return blockedLines > 0
    ? [`Inputs are missing for ${blockedLines} of its lines.`, ...holds]
    : holds;
}

export function statementViewOf(record: StatementRecord): Statement {
  const { id, account, revision, kind, issuer, party, period, status, steps } = record;
  const { billing, ...content } = record.content;
  const blocked = obstaclesOf(record).length > 0;
  return { id, account, revision, kind, issuer, party, period, status, blocked, steps, ...content };
}

@Injectable()
export class StatementsService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async find(
    caller: Caller,
    id: string,
    manager = this.database.manager,
  ): Promise<StatementRecord> {
    const record = await manager.findOneBy(StatementRecord, visibleTo(caller, { id }));
    if (!record) throw new Refusal('not-found', `There is no statement ${id}.`);
    return record;
  }

  async list(caller: Caller, query: StatementQuery): Promise<Page<Statement>> {
    const { kind, period, status, party, issuer } = query;
    const page = newestFirst(query, { kind, period, status, party, issuer });
    const where = visibleTo(caller, page.where);
    const records = await this.database.manager.find(StatementRecord, { ...page, where });
    return pageOf(records, query, statementViewOf);
  }

  async lines(caller: Caller, id: string, query: PageQuery): Promise<Page<StatementLine>> {
    await this.find(caller, id);
    const lines = await this.database.manager.find(LineRecord, {
      where: { statement: id, position: pastCursor(query) },
      order: { position: 'ASC' },
      take: rowsToRead(query),
    });
    return pageOf(lines, query, lineViewOf);
  }

  async review(write: Write, caller: Caller, id: string): Promise<Statement> {
    const record = await this.holdFor('review', write, caller, id);
    write.record('statement.reviewed', { statement: id });
    return this.advance(write, caller, record, 'reviewed');
  }

  async approve(write: Write, caller: Caller, id: string): Promise<Statement> {
    const record = await this.holdFor('approve', write, caller, id);
    assertAnotherPerson(caller, [record.steps.prepared, record.steps.reviewed]);
    write.record('statement.approved', { statement: id }, { also: record.party });
    return this.advance(write, caller, record, 'approved');
  }

  async sendBack(write: Write, caller: Caller, id: string, reason: string): Promise<Statement> {
    const record = await this.holdFor('return', write, caller, id);
    write.record('statement.returned', { statement: id, reason });
    return this.update(write, record, 'preliminary', { prepared: record.steps.prepared });
  }

  async withdraw(write: Write, caller: Caller, id: string, reason: string): Promise<void> {
    const record = await this.holdFor('withdraw', write, caller, id);
    write.record('statement.withdrawn', { statement: id, reason }, { also: record.party });
    await this.update(write, record, 'withdrawn', record.steps);
  }

  async holdFor(
    step: keyof typeof STEPS,
    { manager }: Write,
    caller: Caller,
    id: string,
  ): Promise<StatementRecord> {
    await holdAccount(manager, (await this.find(caller, id, manager)).account);
    const record = await this.find(caller, id, manager);
    const { status, content } = record;
    if (step === 'invoice' && content.shadow) {
      throw new Refusal('shadow-statement', `Payments had not started in ${record.period}.`);
    }
    const obstacles = obstaclesOf(record);
    if (status !== 'superseded' && obstacles.length > 0) {
      throw new Refusal('statement-blocked', `${obstacles.join(' ')} Then run the month again.`);
    }
    const allowed: readonly StatementStatus[] = STEPS[step];
    if (allowed.includes(status)) return record;
    const detail = `Statement ${id} is ${status}. To ${step} it, it must be ${allowed.join(' or ')}.`;
    throw new Refusal('out-of-order', detail);
  }

  /** For a statement that is held. */
  async advance(
    write: Write,
    caller: Caller,
    record: StatementRecord,
    status: 'reviewed' | 'approved' | 'invoiced',
  ): Promise<Statement> {
    const stamp = await this.clock.stamp(write.manager, caller);
    return this.update(write, record, status, { ...record.steps, [status]: stamp });
  }

  private async update(
    { manager }: Write,
    record: StatementRecord,
    status: StatementStatus,
    steps: Steps,
  ): Promise<Statement> {
    await manager.update(StatementRecord, { id: record.id }, { status, steps });
    return statementViewOf({ ...record, status, steps });
  }
}
