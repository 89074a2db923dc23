import { Injectable } from '@nestjs/common';
import { DataSource, In, type EntityManager } from 'typeorm';
import { Refusal, sha256 } from '#domain';
import { assertAnotherPerson, Clock, givenOf, insertRow, lock, newestFirst } from '#platform';
import { pageOf, positionOf, type Caller, type Draft, type Page, type Write } from '#platform';
import { MonthlyRuns } from '../statements/monthly-runs';
import { StatementsService } from '../statements/statements.service';
import { assessmentFaults, claimFaults, disputedUnitOf } from './dispute-rules';
import type { Claim, Dispute, DisputeQuery, DisputeStatus, NewAssessment } from './dispute.dto';
import { DisputeFileRecord, DisputeRecord } from './dispute.entity';

const MAX_FILES = 20;

async function viewerOf(
  manager: EntityManager,
  caller: Caller,
  records: readonly DisputeRecord[],
): Promise<(record: DisputeRecord) => Dispute> {
  const all = await manager.find(DisputeFileRecord, {
    where: { dispute: In(records.map(({ position }) => position)) },
    order: { position: 'ASC' },
  });
  return ({ position: id, claim, assessment, ...dispute }) => ({
    id,
    ...dispute,
    ...claim,
    files: all.flatMap(({ position, dispute: owner, name, sha256, sent }) =>
      owner === id ? { id: position, name, sha256, sent } : [],
    ),
    assessment: caller.isStaff || dispute.decided ? assessment : null,
  });
}

/** NTC methodology, Disputes. Trade and capacity statements go the same way. */
@Injectable()
export class DisputesService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly statements: StatementsService,
    private readonly runs: MonthlyRuns,
  ) {}

  async raise(write: Write, caller: Caller, id: string, draft: Draft<Claim>): Promise<Dispute> {
    const { manager } = write;
    const statement = await this.statements.find(caller, id, manager);
    const { kind, issuer, party, period: month } = statement;
    if (party !== caller.organisation) {
      throw new Refusal(
        'not-allowed',
        `Only ${party}, to whom it is addressed, may dispute ${id}.`,
      );
    }
    if (kind === 'icf') throw new Refusal('out-of-order', `${id} has no periods to dispute.`);
    const claim = draft.accept(await claimFaults(manager, draft, statement));
    const { position } = await insertRow(manager, DisputeRecord, {
      ...{ statement: id, kind, issuer, party, month, status: 'open', claim },
      ...{ raised: await this.clock.stamp(manager, caller), assessment: null, decided: null },
    });
    write.record('dispute.raised', { dispute: position, statement: id }, { also: party });
    return this.find(caller, String(position), manager);
  }

  /** New evidence sends an assessment back, as its author had not seen it. */
  async addFile(
    write: Write,
    caller: Caller,
    id: string,
    name: string,
    content: Buffer,
  ): Promise<Dispute> {
    const { manager } = write;
    const { position: dispute } = await this.hold(write, caller, id, ['open', 'assessed']);
    const file = { dispute, name, sha256: sha256(content) };
    const files = await manager.findBy(DisputeFileRecord, { dispute });
    if (files.some((other) => other.sha256 === file.sha256)) return this.find(caller, id, manager);
    if (files.length >= MAX_FILES) {
      throw new Refusal('too-large', `A dispute may have at most ${MAX_FILES} files.`);
    }
    const sent = await this.clock.stamp(manager, caller);
    await insertRow(manager, DisputeFileRecord, { ...file, sent, content });
    write.record('dispute.evidence-added', file, { also: caller.organisation });
    return this.update(write, caller, id, { status: 'open' });
  }

  async assess(
    write: Write,
    caller: Caller,
    id: string,
    draft: Draft<NewAssessment>,
  ): Promise<Dispute> {
    const { position, kind, party, month, claim } = await this.hold(write, caller, id, ['open']);
    const unitMinutes = await disputedUnitOf(write.manager, kind, { party, month });
    const given = draft.accept(assessmentFaults(draft.sound, { kind, claim }, unitMinutes));
    const written = await this.clock.stamp(write.manager, caller);
    write.record('dispute.assessed', { dispute: position, ...given });
    const assessment = { ...given, unitMinutes, written };
    return this.update(write, caller, id, { status: 'assessed', assessment });
  }

  async approve(write: Write, caller: Caller, id: string): Promise<Dispute> {
    const record = await this.hold(write, caller, id, ['assessed']);
    assertAnotherPerson(caller, [record.raised, record.assessment?.written]);
    const status = record.assessment?.overrides.length ? 'upheld' : 'rejected';
    write.record('dispute.decided', { dispute: record.position, status }, { also: record.party });
    if (status === 'upheld') await this.runs.refresh(write, record.kind, record);
    const decided = await this.clock.stamp(write.manager, caller);
    return this.update(write, caller, id, { status, decided });
  }

  async sendBack(write: Write, caller: Caller, id: string, reason: string): Promise<Dispute> {
    const { position } = await this.hold(write, caller, id, ['assessed']);
    write.record('dispute.returned', { dispute: position, reason });
    return this.update(write, caller, id, { status: 'open' });
  }

  async find(caller: Caller, id: string, manager = this.database.manager): Promise<Dispute> {
    const record = await this.record(manager, caller, id);
    return (await viewerOf(manager, caller, [record]))(record);
  }

  async list(caller: Caller, query: DisputeQuery): Promise<Page<Dispute>> {
    const { manager } = this.database;
    const { month, status } = query;
    const filters = {
      month,
      status,
      party: caller.confinedTo ?? query.party,
    };
    const records = await manager.find(DisputeRecord, newestFirst(query, filters));
    return pageOf(records, query, await viewerOf(manager, caller, records));
  }

  async file(caller: Caller, id: string, fileId: string): Promise<DisputeFileRecord> {
    const { manager } = this.database;
    const { position: dispute } = await this.record(manager, caller, id);
    const file = await manager.findOne(DisputeFileRecord, {
      select: { position: true, name: true, content: true },
      where: { dispute, position: positionOf(fileId) },
    });
    if (!file) throw new Refusal('not-found', `Dispute ${id} has no file ${fileId}.`);
    return file;
  }

  private async record(manager: EntityManager, caller: Caller, id: string): Promise<DisputeRecord> {
    const own = givenOf({ party: caller.confinedTo });
    const record = await manager.findOneBy(DisputeRecord, { position: positionOf(id), ...own });
    if (!record) throw new Refusal('not-found', `There is no dispute ${id}.`);
    return record;
  }

  private async hold(
    { manager }: Write,
    caller: Caller,
    id: string,
    allowed: readonly DisputeStatus[],
  ): Promise<DisputeRecord> {
    await lock(manager, `dispute:${id}`);
    const record = await this.record(manager, caller, id);
    if (allowed.includes(record.status)) return record;
    throw new Refusal(
      'out-of-order',
      `Dispute ${id} is ${record.status}, not ${allowed.join(' or ')}.`,
    );
  }

  private async update(
    { manager }: Write,
    caller: Caller,
    id: string,
    change: Partial<DisputeRecord>,
  ): Promise<Dispute> {
    await manager.update(DisputeRecord, { position: positionOf(id) }, change);
    return this.find(caller, id, manager);
  }
}
