import type { EntityManager } from 'typeorm';
import { codeOf, formatMonth, organisationOfOwner, type Organisation } from '#domain';
import { invoiceDatesOf } from '#valuation';
import { overrideLines } from '../disputes/overrides';
import { manualLinesOf } from '../manual-lines/manual-line.entity';
import { loadCalendar } from '../market-data/market-store';
import type { NewStatement } from '../statements/statement-preparation';
import { accountOf } from '../statements/statement.entity';
import { chargeLinesOf } from './charge-lines';
import { valueHolder } from './claim-lines';
import type { LinkMonth } from './link-month';

function capNotes({ cap }: LinkMonth): string[] {
  if (!cap) return [];
  return [
    `Compensation for curtailment before the firmness deadline is capped. The link's claims of ${cap.capped} EUR are scaled to the month's cap of ${cap.cap} EUR (Border Specific Annex, section 10).`,
  ];
}

/** All that a participant and a link's owner owe each other for a month, netted (Annex 13). */
export async function draftCapacityStatement(
  manager: EntityManager,
  linkMonth: LinkMonth,
  party: Organisation,
): Promise<NewStatement> {
  const { terms, holds, eurPerGbp } = linkMonth;
  const { interconnector, linkName, month, calendar, sources, losses } = terms;
  const { paymentDays, closedDays } = calendar;
  const of = { issuer: organisationOfOwner(interconnector), party, month };
  const claims = valueHolder(linkMonth, codeOf(party));
  return {
    account: accountOf('capacity', of),
    kind: 'capacity',
    issuer: of.issuer,
    party,
    period: month,
    subject: `Transmission rights, ${linkName}, ${formatMonth(month)}`,
    shadow: false,
    holds,
    due: invoiceDatesOf(month, calendar, await loadCalendar(manager, closedDays)),
    billing: { paymentDays, closedDays, eurPerGbp },
    notes: claims.isCapped ? capNotes(linkMonth) : [],
    basis: { interconnector, sources, ...losses },
    lines: [
      ...chargeLinesOf(linkMonth, codeOf(party)),
      ...claims.lines,
      ...(await overrideLines(manager, 'capacity', of, claims.lines)),
      ...(await manualLinesOf(manager, 'capacity', of)),
    ],
    evidence: claims.evidence,
  };
}
