import assert from 'node:assert/strict';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { codeOf, organisationOfOwner, organisationOfParticipant } from '#domain';
import type { Month, Organisation } from '#domain';
import { Clock, lock, type Caller, type Job, type JobContext, type Write } from '#platform';
import { ManualLineRecord } from '../manual-lines/manual-line.entity';
import { MonthlyRuns, type PartyMonth } from '../statements/monthly-runs';
import { StatementPreparation, type Prepared } from '../statements/statement-preparation';
import { StatementRecord } from '../statements/statement.entity';
import { draftCapacityStatement } from './capacity-statement';
import { buyersIn } from './ledger-queries';
import { holdersOf, loadLinkMonth } from './link-month';

function linkOf({ issuer }: Pick<PartyMonth, 'issuer'>): string {
  assert(issuer, "Capacity is billed by a link's owner");
  return codeOf(issuer);
}

/** Accounts that need a statement even with no rights: for a manual line, or to undo an earlier one. */
async function openAccounts(
  manager: EntityManager,
  month: Month,
): Promise<Record<'issuer' | 'party', Organisation>[]> {
  const select = { issuer: true, party: true };
  return [
    ...(await manager.find(StatementRecord, {
      select,
      where: { kind: 'capacity', period: month },
    })),
    ...(await manager.findBy(ManualLineRecord, { kind: 'capacity', month, status: 'approved' })),
  ];
}

/** A link's holders are run together, because they share its cap. */
@Injectable()
export class CapacityRunsService implements OnModuleInit {
  constructor(
    private readonly clock: Clock,
    private readonly runs: MonthlyRuns,
    private readonly preparation: StatementPreparation,
  ) {}

  onModuleInit(): void {
    this.runs.register('capacity', {
      draft: async (manager, of, now) => {
        const linkMonth = await loadLinkMonth(manager, linkOf(of), of.month, now);
        return draftCapacityStatement(manager, linkMonth, of.party);
      },
      runTogether: (of, context) => this.runLink(linkOf(of), of.month, context),
      afterInvoicing: (write, { issuer, party, period: month }, [invoice]) => {
        const notice = {
          participant: codeOf(party),
          interconnector: codeOf(issuer),
          month,
          invoice,
        };
        write.record('capacity.invoiced', notice, { also: issuer });
      },
    });
  }

  /** Of each link that has anything to settle in the month, unless one is named. */
  async run(write: Write, caller: Caller, month: Month, only?: string): Promise<Job[]> {
    const links = only
      ? [only]
      : [
          ...(await buyersIn(write.manager, month)).keys(),
          ...(await openAccounts(write.manager, month)).map(linkOf),
        ];
    const jobs: Job[] = [];
    for (const link of new Set(links.sort()))
      jobs.push(await this.enqueue(write, link, month, caller));
    return jobs;
  }

  /** After a change to a link's month, if it has been run. */
  async refresh(write: Write, link: string, month: Month): Promise<void> {
    const run = { kind: 'capacity', issuer: organisationOfOwner(link), period: month } as const;
    if (await write.manager.existsBy(StatementRecord, run)) await this.enqueue(write, link, month);
  }

  private enqueue(write: Write, link: string, month: Month, caller?: Caller): Promise<Job> {
    const issuer = organisationOfOwner(link);
    return this.runs.enqueue(write, 'capacity', { issuer, party: issuer, month }, caller);
  }

  private async runLink(
    link: string,
    month: Month,
    { write, caller, progress }: JobContext,
  ): Promise<{ statements: Prepared[] }> {
    const { manager } = write;
    // Before anything is read, so that the latest statements always rest on the latest data.
    await lock(manager, `capacity-run:${link}:${month}`);
    const linkMonth = await loadLinkMonth(manager, link, month, await this.clock.now(manager));
    const open = (await openAccounts(manager, month)).filter((each) => linkOf(each) === link);
    const parties = new Set([
      ...holdersOf(linkMonth).map(organisationOfParticipant),
      ...open.map(({ party }) => party),
    ]);
    const statements: Prepared[] = [];
    for (const party of [...parties].sort()) {
      await progress(statements.length, parties.size);
      const draft = await draftCapacityStatement(manager, linkMonth, party);
      statements.push(await this.preparation.prepare(write, caller, draft));
    }
    return { statements };
  }
}
