import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import { DataSource, Not, type EntityManager } from 'typeorm';
import { CaseError, invalidValues, organisationOfOwner, Refusal } from '#domain';
import { Clock, findLink, givenOf, KnownLinks, lock, newestFirst, pageOf } from '#platform';
import type { Caller, Draft, Page, Write } from '#platform';
import { NTC_PAYMENT_TERMS, parseIcfCase, valueIcf, type IcfCase } from '#valuation';
import type { LinkQuery } from '../declarations/declaration.dto';
import { StatementPreparation } from '../statements/statement-preparation';
import { holdAccount, StatementRecord } from '../statements/statement.entity';
import { StatementsService } from '../statements/statements.service';
import { periodFaults } from './icf-rules';
import type { Dates, FinalIcf, IcfAssessment, IcfValuation, ProvisionalIcf } from './icf.dto';
import { IcfRecord } from './icf.entity';

type Assessed = Omit<IcfRecord, 'position'>;
type Step = 'provisional' | 'reconciliation';

function accountOf(id: string, step: Step): string {
  return `icf-${id}-${step}`;
}

async function valuationOf(
  manager: EntityManager,
  id: string,
  step: Step,
): Promise<IcfValuation | null> {
  const latest = await manager.findOne(StatementRecord, {
    select: { id: true, revision: true, status: true, evidence: true },
    where: { account: accountOf(id, step) },
    order: { revision: 'DESC' },
  });
  return (
    latest && ({ statement: latest.id, status: latest.status, ...latest.evidence } as IcfValuation)
  );
}

async function viewOf(manager: EntityManager, assessed: Assessed): Promise<IcfAssessment> {
  const { id, interconnector, assessment, currency } = assessed;
  const provisional = await valuationOf(manager, id, 'provisional');
  assert(provisional, `Assessment ${id} has no statement`);
  const final = await valuationOf(manager, id, 'reconciliation');
  return { id, interconnector, assessment, currency, provisional, final };
}

/** The same revenue under a slightly different date would be paid for twice. */
async function assertNotAssessed(
  manager: EntityManager,
  interconnector: string,
  id: string,
  { start, end }: Dates,
): Promise<void> {
  for (const other of await manager.findBy(IcfRecord, { interconnector, id: Not(id) })) {
    const { status, case: stated } = (await viewOf(manager, other)).provisional;
    if (
      status !== 'withdrawn' &&
      stated.measurement.start <= end &&
      start <= stated.measurement.end
    ) {
      throw new Refusal('already-exists', `Its measurement period overlaps that of ${other.id}.`);
    }
  }
}

function evidenceOf(given: Omit<IcfCase, 'kind'>): Pick<IcfValuation, 'case' | 'result'> {
  try {
    const icfCase = parseIcfCase({ kind: 'icf', ...given });
    return { case: icfCase, result: valueIcf(icfCase) };
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    throw invalidValues([{ path: '', code: error.code, message: error.message }]);
  }
}

/** Nemo Link ICF_t Methodology. Each value can be restated until it is invoiced. */
@Injectable()
export class IcfService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly preparation: StatementPreparation,
    private readonly statements: StatementsService,
  ) {}

  async assess(write: Write, caller: Caller, draft: Draft<ProvisionalIcf>): Promise<IcfAssessment> {
    const { manager } = write;
    const { sound } = draft;
    const { interconnector, assessment, currency, ...values } = draft.accept([
      ...(await KnownLinks.load(manager)).faultsOfOne(sound.interconnector),
      ...periodFaults({ measurement: sound.measurement, settlement: sound.settlement }),
    ]);
    const id = `${interconnector}-${values.measurement.end}`;
    await lock(manager, `icf:${interconnector}`);
    await assertNotAssessed(manager, interconnector, id, values.measurement);
    await holdAccount(manager, accountOf(id, 'provisional'));
    if ((await valuationOf(manager, id, 'provisional'))?.status === 'invoiced') {
      throw new Refusal(
        'already-exists',
        `${id} has been invoiced. Only its reconciliation can change it.`,
      );
    }
    const assessed = { id, interconnector, assessment, currency };
    await manager.upsert(IcfRecord, assessed, ['id']);
    return this.prepare(write, caller, assessed, values);
  }

  async reconcile(
    write: Write,
    caller: Caller,
    id: string,
    draft: Draft<FinalIcf>,
  ): Promise<IcfAssessment> {
    const { manager } = write;
    await holdAccount(manager, accountOf(id, 'reconciliation'));
    const { provisional, final, ...assessed } = await this.find(caller, id, manager);
    if (final?.status === 'invoiced') {
      throw new Refusal('already-reconciled', `${id} was reconciled by ${final.statement}.`);
    }
    if (provisional.status !== 'invoiced') {
      throw new Refusal('out-of-order', `Invoice ${provisional.statement} first.`);
    }
    const { measurement = provisional.case.measurement, settlement, reconciliation } = draft.sound;
    const given = draft.accept(periodFaults({ measurement, settlement, reconciliation }));
    if ((await this.clock.today(manager)) <= given.settlement.end) {
      const detail = `Actual values are known only after the settlement period ends, on ${given.settlement.end}.`;
      throw new Refusal('too-early', detail);
    }
    return this.prepare(write, caller, assessed, {
      odr: provisional.case.odr,
      measurement: provisional.case.measurement,
      ...given,
      reconciliation: { ...given.reconciliation, provisional: provisional.result.icf },
    });
  }

  async withdraw(write: Write, caller: Caller, id: string, reason: string): Promise<IcfAssessment> {
    const { provisional } = await this.find(caller, id, write.manager);
    await this.statements.withdraw(write, caller, provisional.statement, reason);
    return this.find(caller, id, write.manager);
  }

  async find(caller: Caller, id: string, manager = this.database.manager): Promise<IcfAssessment> {
    const own = givenOf({ interconnector: caller.interconnector });
    const record = await manager.findOneBy(IcfRecord, { id, ...own });
    if (!record) throw new Refusal('not-found', `There is no ICF assessment ${id}.`);
    return viewOf(manager, record);
  }

  async list(caller: Caller, query: LinkQuery): Promise<Page<IcfAssessment>> {
    const { manager } = this.database;
    const interconnector = caller.interconnector ?? query.interconnector;
    const records = await manager.find(IcfRecord, newestFirst(query, { interconnector }));
    const { items, next } = pageOf(records, query, (record) => viewOf(manager, record));
    return { items: await Promise.all(items), next };
  }

  private async prepare(
    write: Write,
    caller: Caller,
    assessed: Assessed,
    values: Omit<IcfCase, 'kind'>,
  ): Promise<IcfAssessment> {
    const { manager } = write;
    const { id, interconnector, assessment, currency } = assessed;
    const evidence = evidenceOf(values);
    const { icf, reconciliation: amount = icf, working } = evidence.result;
    const { start, end } = values.reconciliation ?? values.settlement;
    const step = values.reconciliation ? 'reconciliation' : 'provisional';
    const what = values.reconciliation ? 'Reconciliation of ICF_t' : 'Provisional ICF_t';
    const item = `${what} for the ${assessment} assessment period to ${values.measurement.end}`;
    const { paymentDays } = NTC_PAYMENT_TERMS;
    await this.preparation.prepare(write, caller, {
      account: accountOf(id, step),
      kind: 'icf',
      issuer: 'operator',
      party: organisationOfOwner(interconnector),
      period: `${start}/${end}`,
      subject: `Cap and floor, ${(await findLink(manager, interconnector)).name}, ${start} to ${end}`,
      shadow: false,
      holds: [],
      due: null,
      billing: { paymentDays, closedDays: [] },
      notes: [`${working.clause}: ${working.calculation}`],
      basis: { icf: id },
      lines: [{ type: 'icf', item, currency, amount, working }],
      evidence,
    });
    return viewOf(manager, assessed);
  }
}
