import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { codeOf, Refusal } from '#domain';
import { assertAnotherPerson, Clock, insertRow, lock, newestFirst, pageOf } from '#platform';
import { positionOf, type Caller, type Draft, type Page, type Write } from '#platform';
import { termsInForce } from '../agreements/terms-in-force';
import { MonthlyRuns } from '../statements/monthly-runs';
import { manualLineFaults } from './manual-line-rules';
import type { ManualLine, ManualLineQuery, NewManualLine } from './manual-line.dto';
import { ManualLineRecord } from './manual-line.entity';

function viewOf({ position: id, kind, ...line }: ManualLineRecord): ManualLine {
  return { id, ...line };
}

@Injectable()
export class ManualLinesService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly runs: MonthlyRuns,
  ) {}

  async propose(write: Write, caller: Caller, draft: Draft<NewManualLine>): Promise<ManualLine> {
    const { manager } = write;
    await lock(manager, 'manual-lines');
    const {
      request = null,
      issuer = 'operator',
      ...line
    } = draft.accept(await manualLineFaults(manager, draft.sound));
    const ofOperator = line.party.startsWith('owner:') ? 'ntc' : 'trades';
    const kind = issuer === 'operator' ? ofOperator : 'capacity';
    if (kind === 'ntc') await termsInForce(manager, codeOf(line.party), line.month);
    const proposed = await this.clock.stamp(manager, caller);
    const given = {
      ...line,
      kind,
      issuer,
      request,
      status: 'proposed',
      proposed,
      decided: null,
    } as const;
    const record = await insertRow(manager, ManualLineRecord, given);
    const { position: manualLine, currency, amount } = record;
    write.record('manual-line.proposed', { manualLine, currency, amount });
    return viewOf(record);
  }

  async decide(
    write: Write,
    caller: Caller,
    id: string,
    status: 'approved' | 'rejected',
    reason?: string,
  ): Promise<ManualLine> {
    const { manager } = write;
    const where = { position: positionOf(id) };
    const held = { where, lock: { mode: 'pessimistic_write' } } as const;
    const record = await manager.findOne(ManualLineRecord, held);
    if (!record) throw new Refusal('not-found', `There is no manual line ${id}.`);
    if (record.status !== 'proposed') {
      throw new Refusal('out-of-order', `Manual line ${id} is already ${record.status}.`);
    }
    if (status === 'approved') {
      assertAnotherPerson(caller, [record.proposed]);
      await this.runs.refresh(write, record.kind, record);
    }
    const decided = { ...(await this.clock.stamp(manager, caller)), reason };
    await manager.update(ManualLineRecord, where, { status, decided });
    write.record('manual-line.decided', { manualLine: record.position, status });
    return viewOf({ ...record, status, decided });
  }

  async list(query: ManualLineQuery): Promise<Page<ManualLine>> {
    const { party, month, status } = query;
    const wanted = newestFirst(query, { party, month, status });
    return pageOf(await this.database.manager.find(ManualLineRecord, wanted), query, viewOf);
  }
}
