import assert from 'node:assert/strict';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { CaseError, formatUkTime, intervalOfMonth, isBefore, organisationOfOwner } from '#domain';
import { Refusal, type Instant, type Month } from '#domain';
import { Clock, Jobs, KnownLinks, type Caller, type Job } from '#platform';
import type { JobContext, Write } from '#platform';
import { invoiceDatesOf, parseNtcCase, valueNtc, type NtcCase, type NtcResult } from '#valuation';
import { agreementFor, termsInForce, type TermsInForce } from '../agreements/terms-in-force';
import { overrideLines } from '../disputes/overrides';
import { manualLinesOf } from '../manual-lines/manual-line.entity';
import { loadCalendar } from '../market-data/market-store';
import { holdAccount, ntcAccountOf } from '../statements/statement.entity';
import { totalsOf } from '../statements/totals';
import { StatementPreparation, type Prepared } from '../statements/statement-preparation';
import { coverageOf, type Coverage } from './coverage';
import { MonthData } from './inputs/month-data';
import { settleMonth } from './settle-month';
import type { SettledSlot } from './settle-slot';

const NTC_RUN = 'ntc-run';

interface LinkMonth {
  interconnector: string;
  month: Month;
}

/** Goes the way of `tieline verify`, so that no statement is stored whose evidence would fail it. */
function evidenceOf(
  { terms, rate }: MonthData,
  settled: readonly SettledSlot[],
): { case: NtcCase; result: NtcResult } {
  const whole = settled.filter(({ period }) => period);
  const periods = whole.flatMap(({ period }) => period ?? []);
  const given = { kind: 'ntc', agreement: terms.ntc, eurPerGbp: rate?.value.eurPerGbp, periods };
  try {
    const ntcCase = parseNtcCase(given);
    const result = valueNtc(ntcCase);
    assert.deepEqual(result.totals, totalsOf(whole.flatMap(({ lines }) => lines)));
    return { case: ntcCase, result };
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    throw new Refusal('invalid-values', `The stored data makes no valid case: ${error.message}`);
  }
}

function holdsOf(
  { month, interconnector, isLossConfirmed, isShadow }: TermsInForce,
  now: Instant,
): string[] {
  return [
    isBefore(now, intervalOfMonth(month).end) && 'The month has not ended.',
    !isLossConfirmed &&
      !isShadow &&
      `An administrator must confirm the loss factor of ${interconnector}.`,
  ].filter((hold) => hold !== false);
}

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

  private async run(
    { interconnector, month }: LinkMonth,
    { write, caller, progress }: JobContext,
  ): Promise<Prepared> {
    const { manager } = write;
    const account = ntcAccountOf(interconnector, month);
    // Before anything is read, so that the latest statement always rests on the latest data.
    await holdAccount(manager, account);
    const terms = await termsInForce(manager, interconnector, month);
    const data = await MonthData.load(manager, terms);
    const settled = await settleMonth(data, progress);
    const calculated = settled.flatMap(({ lines }) => lines);
    const { closedDays, paymentDays } = terms.calendar;
    const monthName = formatUkTime(intervalOfMonth(month).start, 'MMMM yyyy');

    return this.preparation.prepare(write, caller, {
      account,
      kind: 'ntc',
      issuer: 'operator',
      party: organisationOfOwner(interconnector),
      period: month,
      subject: `NTC compensation, ${terms.linkName}, ${monthName}`,
      shadow: terms.isShadow,
      holds: holdsOf(terms, await this.clock.now(manager)),
      due: invoiceDatesOf(month, terms.calendar, await loadCalendar(manager, closedDays)),
      billing: { paymentDays, closedDays, vat: terms.vat, eurPerGbp: data.rate?.value.eurPerGbp },
      notes: [],
      basis: { agreement: { validFrom: terms.validFrom, version: terms.version } },
      lines: [
        ...calculated,
        ...(await overrideLines(manager, interconnector, month, calculated)),
        ...(await manualLinesOf(manager, interconnector, month)),
      ],
      evidence: evidenceOf(data, settled),
    });
  }
}
