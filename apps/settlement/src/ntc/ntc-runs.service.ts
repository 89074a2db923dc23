import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { codeOf, Refusal, type Month } from '#domain';
import { Clock, Jobs, KnownLinks, type Caller, type Job } from '#platform';
import type { JobContext, Write } from '#platform';
import { agreementFor, termsInForce } from '../agreements/terms-in-force';
import { StatementPreparation, type Prepared } from '../statements/statement-preparation';
import { holdAccount, ntcAccountOf } from '../statements/statement.entity';
import { coverageOf, type Coverage } from './coverage';
import { MonthData } from './inputs/month-data';
import { draftNtcStatement, type LinkMonth } from './ntc-statement';
import { settleMonth } from './settle-month';

const NTC_RUN = 'ntc-run';

@Injectable()
export class NtcRunsService implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly preparation: StatementPreparation,
  ) {}

  onModuleInit(): void {
    this.jobs.handle<LinkMonth>(NTC_RUN, (input, context) => this.run(input, context));
    this.preparation.checkAgainst('ntc', async (manager, { party, period: month }) => {
      const input = { interconnector: codeOf(party), month };
      return draftNtcStatement(manager, input, await this.clock.now(manager));
    });
  }

  /** With no caller, a decision has made the month's statement out of date. */
  async enqueue(write: Write, { interconnector, month }: LinkMonth, caller?: Caller): Promise<Job> {
    await termsInForce(write.manager, interconnector, month);
    return this.jobs.enqueue(write, NTC_RUN, { interconnector, month }, caller);
  }

  async linksWithAgreement(manager: EntityManager, month: Month): Promise<string[]> {
    const links: string[] = [];
    for (const code of (await KnownLinks.load(manager)).codes) {
      if (await agreementFor(manager, code, month)) links.push(code);
    }
    if (links.length === 0) throw new Refusal('no-agreement', `No link has one for ${month}.`);
    return links;
  }

  async coverage({ interconnector, month }: LinkMonth): Promise<Coverage> {
    const { manager } = this.database;
    const terms = await termsInForce(manager, interconnector, month);
    return coverageOf(await settleMonth(await MonthData.load(manager, terms)));
  }

  private async run(input: LinkMonth, { write, caller, progress }: JobContext): Promise<Prepared> {
    const { manager } = write;
    // Before anything is read, so that the latest statement always rests on the latest data.
    await holdAccount(manager, ntcAccountOf(input.interconnector, input.month));
    const draft = await draftNtcStatement(manager, input, await this.clock.now(manager), progress);
    return this.preparation.prepare(write, caller, draft);
  }
}
