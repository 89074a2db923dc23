import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { organisationOfOwner, Refusal, type Month } from '#domain';
import { Clock, KnownLinks, type Caller, type Job, type Write } from '#platform';
import { agreementFor, termsInForce } from '../agreements/terms-in-force';
import { BACKGROUND } from '../in-background';
import { MonthlyRuns } from '../statements/monthly-runs';
import type { Coverage } from './coverage';
import { loadMonthInputs } from './inputs/month-data';
import { coverageOfMonth } from './month-tasks';
import { draftNtcStatement } from './ntc-statement';

async function linksWithAgreement(manager: EntityManager, month: Month): Promise<string[]> {
  const links: string[] = [];
  for (const code of (await KnownLinks.load(manager)).codes) {
    if (await agreementFor(manager, code, month)) links.push(code);
  }
  if (links.length === 0) throw new Refusal('no-agreement', `No link has one for ${month}.`);
  return links;
}

@Injectable()
export class NtcRunsService implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly runs: MonthlyRuns,
  ) {}

  onModuleInit(): void {
    this.runs.register('ntc', { draft: draftNtcStatement });
  }

  async run(write: Write, caller: Caller, month: Month, only?: string): Promise<Job[]> {
    const jobs: Job[] = [];
    for (const link of only ? [only] : await linksWithAgreement(write.manager, month)) {
      await termsInForce(write.manager, link, month);
      const party = organisationOfOwner(link);
      jobs.push(await this.runs.enqueue(write, 'ntc', { party, month }, caller));
    }
    return jobs;
  }

  async coverage(interconnector: string, month: Month): Promise<Coverage> {
    const { manager } = this.database;
    const terms = await termsInForce(manager, interconnector, month);
    const inputs = await loadMonthInputs(manager, terms, await this.clock.now(manager));
    return BACKGROUND.run(coverageOfMonth, [inputs], { mayGrow: true });
  }
}
