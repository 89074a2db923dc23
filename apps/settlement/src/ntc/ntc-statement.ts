import type { EntityManager } from 'typeorm';
import { codeOf, formatMonth, type Instant } from '#domain';
import type { JobContext } from '#platform';
import { invoiceDatesOf } from '#valuation';
import { termsInForce, type TermsInForce } from '../agreements/terms-in-force';
import { DisputeRecord } from '../disputes/dispute.entity';
import { overrideLines } from '../disputes/overrides';
import { BACKGROUND } from '../in-background';
import { manualLinesOf } from '../manual-lines/manual-line.entity';
import { loadCalendar } from '../market-data/market-store';
import { lossHoldOf, unendedHolds, type PartyMonth } from '../statements/monthly-runs';
import type { PackedStatement } from '../statements/packed-statement';
import type { NewLine } from '../statements/statement.dto';
import { accountOf, StatementRecord } from '../statements/statement.entity';
import type { MonthInputs } from './inputs/link-month-data';
import { loadMonthInputs } from './inputs/month-data';
import { amountsOfMonth, packNtcStatement, type NtcHeading } from './month-tasks';

/** They need the calculated amounts first. Few months have any, so only those are worked twice. */
async function overridesOf(
  manager: EntityManager,
  of: PartyMonth,
  inputs: MonthInputs,
): Promise<NewLine[]> {
  const { party, month } = of;
  const upheld = { kind: 'ntc', party, month, status: 'upheld' } as const;
  if (!(await manager.existsBy(DisputeRecord, upheld))) return [];
  const calculated = await BACKGROUND.run(amountsOfMonth, [inputs], { mayGrow: true });
  return overrideLines(manager, 'ntc', of, calculated);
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
): Promise<PackedStatement> {
  const { party, month } = of;
  const account = accountOf('ntc', of);
  const agreed = await termsInForce(manager, codeOf(party), month);
  // What has been invoiced must stay open to correction, even if the start of payments is moved.
  const isInvoiced = await manager.existsBy(StatementRecord, { account, status: 'invoiced' });
  const terms = { ...agreed, isShadow: agreed.isShadow && !isInvoiced };
  const inputs = await loadMonthInputs(manager, terms, now);
  const { closedDays, paymentDays } = terms.calendar;
  const heading: NtcHeading = {
    account,
    kind: 'ntc',
    issuer: 'operator',
    party,
    period: month,
    subject: `NTC compensation, ${terms.linkName}, ${formatMonth(month)}`,
    shadow: terms.isShadow,
    holds: [...unendedHolds(month, now), ...lossHolds(terms)],
    due: invoiceDatesOf(month, terms.calendar, await loadCalendar(manager, closedDays)),
    billing: { paymentDays, closedDays, vat: terms.vat },
    notes: [],
    basis: { agreement: { validFrom: terms.validFrom, version: terms.version } },
  };
  const added = [
    ...(await overridesOf(manager, of, inputs)),
    ...(await manualLinesOf(manager, 'ntc', of)),
  ];
  return BACKGROUND.run(packNtcStatement, [inputs, heading, added], { progress, mayGrow: true });
}
