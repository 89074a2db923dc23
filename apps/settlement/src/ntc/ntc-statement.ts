import assert from 'node:assert/strict';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { EntityManager } from 'typeorm';
import { CaseError, codeOf, formatMonth, Refusal, type Instant } from '#domain';
import type { JobContext } from '#platform';
import { invoiceDatesOf, parseNtcCase, valueNtc } from '#valuation';
import type { NtcCase, NtcLine, NtcPeriod, NtcResult } from '#valuation';
import { termsInForce, type TermsInForce } from '../agreements/terms-in-force';
import { overrideLines } from '../disputes/overrides';
import { manualLinesOf } from '../manual-lines/manual-line.entity';
import { loadCalendar } from '../market-data/market-store';
import { lossHoldOf, unendedHolds, type PartyMonth } from '../statements/monthly-runs';
import type { NewStatement } from '../statements/statement-preparation';
import { accountOf, StatementRecord } from '../statements/statement.entity';
import { totalsOf } from '../statements/totals';
import { MonthData } from './inputs/month-data';
import { settleMonth } from './settle-month';
import type { SettledSlot } from './settle-slot';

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

function lossHolds({ interconnector, isLossConfirmed, isShadow }: TermsInForce): string[] {
  if (isLossConfirmed || isShadow) return [];
  return [lossHoldOf(interconnector)];
}

/** A link's month, as the stored data gives it now. */
export async function draftNtcStatement(
  manager: EntityManager,
  of: PartyMonth,
  now: Instant,
  progress?: JobContext['progress'],
): Promise<NewStatement> {
  const { party, month } = of;
  const account = accountOf('ntc', of);
  const agreed = await termsInForce(manager, codeOf(party), month);
  // What has been invoiced must stay open to correction, even if the start of payments is moved.
  const isInvoiced = await manager.existsBy(StatementRecord, { account, status: 'invoiced' });
  const terms = { ...agreed, isShadow: agreed.isShadow && !isInvoiced };
  const data = await MonthData.load(manager, terms, now);
  const settled = await settleMonth(data, progress);
  const calculated = settled.flatMap(({ lines }) => lines);
  const { closedDays, paymentDays } = terms.calendar;
  return {
    account,
    kind: 'ntc',
    issuer: 'operator',
    party,
    period: month,
    subject: `NTC compensation, ${terms.linkName}, ${formatMonth(month)}`,
    shadow: terms.isShadow,
    holds: [...unendedHolds(month, now), ...lossHolds(terms)],
    due: invoiceDatesOf(month, terms.calendar, await loadCalendar(manager, closedDays)),
    billing: { paymentDays, closedDays, vat: terms.vat, eurPerGbp: data.rate?.value.eurPerGbp },
    notes: [],
    basis: { agreement: { validFrom: terms.validFrom, version: terms.version } },
    lines: [
      ...calculated,
      ...(await overrideLines(manager, 'ntc', of, calculated)),
      ...(await manualLinesOf(manager, 'ntc', of)),
    ],
    evidence: await evidenceOf(data, settled),
  };
}
