import assert from 'node:assert/strict';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { EntityManager } from 'typeorm';
import { CaseError, formatUkTime, intervalOfMonth, isBefore, organisationOfOwner } from '#domain';
import { Refusal, type Instant, type Month } from '#domain';
import type { JobContext } from '#platform';
import { invoiceDatesOf, parseNtcCase, valueNtc } from '#valuation';
import type { NtcCase, NtcLine, NtcPeriod, NtcResult } from '#valuation';
import { termsInForce, type TermsInForce } from '../agreements/terms-in-force';
import { overrideLines } from '../disputes/overrides';
import { manualLinesOf } from '../manual-lines/manual-line.entity';
import { loadCalendar } from '../market-data/market-store';
import type { NewStatement } from '../statements/statement-preparation';
import { ntcAccountOf, StatementRecord } from '../statements/statement.entity';
import { totalsOf } from '../statements/totals';
import { MonthData } from './inputs/month-data';
import { settleMonth } from './settle-month';
import type { SettledSlot } from './settle-slot';

export interface LinkMonth {
  interconnector: string;
  month: Month;
}

const PERIODS_BETWEEN_PAUSES = 100;

/** Goes the way of `tieline verify`, so that no statement is stored whose evidence would fail it. */
async function evidenceOf(
  { terms, rate }: MonthData,
  settled: readonly SettledSlot[],
): Promise<{ case: NtcCase; result: NtcResult }> {
  const whole = settled.filter(({ period }) => period);
  const heading = { kind: 'ntc', agreement: terms.ntc, eurPerGbp: rate?.value.eurPerGbp } as const;
  const [periods, lines]: [NtcPeriod[], NtcLine[]] = [[], []];
  for (let first = 0; first < whole.length; first += PERIODS_BETWEEN_PAUSES) {
    await letOthersRun();
    const some = whole.slice(first, first + PERIODS_BETWEEN_PAUSES).map(({ period }) => period);
    try {
      const part = parseNtcCase({ ...heading, periods: some });
      periods.push(...part.periods);
      lines.push(...valueNtc(part).lines);
    } catch (error) {
      if (!(error instanceof CaseError)) throw error;
      throw new Refusal('invalid-values', `The stored data makes no valid case: ${error.message}`);
    }
  }
  const totals = totalsOf(lines);
  assert.deepEqual(totals, totalsOf(whole.flatMap((slot) => slot.lines)));
  return { case: { ...heading, periods }, result: { lines, totals } };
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

/** A link's month, as the stored data gives it now. */
export async function draftNtcStatement(
  manager: EntityManager,
  { interconnector, month }: LinkMonth,
  now: Instant,
  progress?: JobContext['progress'],
): Promise<NewStatement> {
  const account = ntcAccountOf(interconnector, month);
  const agreed = await termsInForce(manager, interconnector, month);
  // What has been invoiced must stay open to correction, even if the start of payments is moved.
  const isInvoiced = await manager.existsBy(StatementRecord, { account, status: 'invoiced' });
  const terms = { ...agreed, isShadow: agreed.isShadow && !isInvoiced };
  const data = await MonthData.load(manager, terms);
  const settled = await settleMonth(data, progress);
  const calculated = settled.flatMap(({ lines }) => lines);
  const { closedDays, paymentDays } = terms.calendar;
  const monthName = formatUkTime(intervalOfMonth(month).start, 'MMMM yyyy');
  return {
    account,
    kind: 'ntc',
    issuer: 'operator',
    party: organisationOfOwner(interconnector),
    period: month,
    subject: `NTC compensation, ${terms.linkName}, ${monthName}`,
    shadow: terms.isShadow,
    holds: holdsOf(terms, now),
    due: invoiceDatesOf(month, terms.calendar, await loadCalendar(manager, closedDays)),
    billing: { paymentDays, closedDays, vat: terms.vat, eurPerGbp: data.rate?.value.eurPerGbp },
    notes: [],
    basis: { agreement: { validFrom: terms.validFrom, version: terms.version } },
    lines: [
      ...calculated,
      ...(await overrideLines(manager, interconnector, month, calculated)),
      ...(await manualLinesOf(manager, interconnector, month)),
    ],
    evidence: await evidenceOf(data, settled),
  };
}
