import { LessThanOrEqual, MoreThan, type EntityManager } from 'typeorm';
import { groupBy, intervalOfMonth, organisationOfOwner, organisationOfParticipant } from '#domain';
import {
  monthsOf,
  plusMonths,
  type BusinessCalendar,
  type Month,
  type Organisation,
} from '#domain';
import { ChoiceField, DateField, TextField } from '#platform';
import { invoiceDatesOf } from '#valuation';
import type { PaymentCalendar } from '../agreements/agreement.dto';
import { AgreementRecord } from '../agreements/agreement.entity';
import { calendarOf, isShadow } from '../agreements/terms-in-force';
import { billingTermsFor, capacityCalendarOf } from '../capacity/billing-terms';
import { buyersIn } from '../capacity/ledger-queries';
import type { DateRange } from '../invoices/invoice.dto';
import { loadCalendar } from '../market-data/market-store';
import type { PartyMonth } from '../statements/monthly-runs';
import type { StatementKind } from '../statements/statement.dto';
import { accountOf, StatementRecord } from '../statements/statement.entity';
import { LedgerTrade } from '../trades/ledger.entities';
import { tradeCalendarOf } from '../trades/trade-calendar';

export class Due {
  @DateField() dueOn!: string;
  @ChoiceField(['statement', 'invoice', 'payment']) what!: 'statement' | 'invoice' | 'payment';
  @TextField({ example: 'owner:NEMO' }) party!: Organisation;
  @TextField({ example: 'operator' }) issuer!: Organisation;
  @TextField({ description: "The account, or a payment's invoice" }) reference!: string;
  @ChoiceField(['due', 'overdue', 'done']) status!: 'due' | 'overdue' | 'done';
}

interface MonthToSettle extends PartyMonth {
  kind: StatementKind;
  terms: Required<PaymentCalendar>;
  shadow: boolean;
}

/** The longest terms that an agreement may have put a payment less than this after its month. */
const MONTHS_BACK = 12;

async function ntcMonths(
  manager: EntityManager,
  months: Month[],
  to: string,
): Promise<MonthToSettle[]> {
  const agreements = await manager.find(AgreementRecord, {
    where: { validFrom: LessThanOrEqual(to) },
    order: { validFrom: 'DESC', version: 'DESC' },
  });
  return [...groupBy(agreements, ({ interconnector }) => interconnector)].flatMap(([link, own]) =>
    months.flatMap((month) => {
      const terms = own.find(({ validFrom }) => validFrom <= `${month}-01`)?.terms;
      if (!terms) return [];
      const party = organisationOfOwner(link);
      return {
        kind: 'ntc',
        party,
        month,
        terms: calendarOf(terms),
        shadow: isShadow(terms, month),
      };
    }),
  );
}

async function tradeMonths(manager: EntityManager, first: Month): Promise<MonthToSettle[]> {
  const trades = await manager.find(LedgerTrade, {
    select: { id: true, participant: true, start: true, end: true },
    where: { end: MoreThan(intervalOfMonth(first).start) },
  });
  const found: MonthToSettle[] = [];
  for (const [code, own] of groupBy(trades, ({ participant }) => participant)) {
    const party = organisationOfParticipant(code);
    const terms = await tradeCalendarOf(manager, party);
    for (const month of new Set(own.flatMap(monthsOf))) {
      found.push({ kind: 'trades', party, month, terms, shadow: false });
    }
  }
  return found;
}

async function capacityMonths(manager: EntityManager, months: Month[]): Promise<MonthToSettle[]> {
  const found: MonthToSettle[] = [];
  for (const month of months) {
    for (const [link, buyers] of await buyersIn(manager, month)) {
      const terms = capacityCalendarOf(await billingTermsFor(manager, link, month));
      const issuer = organisationOfOwner(link);
      for (const party of buyers.map(organisationOfParticipant)) {
        found.push({ kind: 'capacity', issuer, party, month, terms, shadow: false });
      }
    }
  }
  return found;
}

/** What each party's terms make due for each month. Once a month is invoiced, its invoices take over. */
export async function plannedDueDates(
  manager: EntityManager,
  { from, to }: DateRange,
  today: string,
): Promise<Due[]> {
  const [first, months] = [plusMonths(from.slice(0, 7), -MONTHS_BACK), [] as Month[]];
  for (let month = first; month < to.slice(0, 7); month = plusMonths(month, 1)) months.push(month);
  const toSettle = [
    ...(await ntcMonths(manager, months, to)),
    ...(await tradeMonths(manager, first)),
    ...(await capacityMonths(manager, months)),
  ];
  const statements = await manager.find(StatementRecord, {
    select: { account: true, status: true },
  });
  const byAccount = groupBy(statements, ({ account }) => account);

  const calendars = new Map<string, BusinessCalendar>();
  const due: Due[] = [];
  for (const { kind, issuer = 'operator', party, month, terms, shadow } of toSettle) {
    const key = terms.closedDays.join();
    const calendar = calendars.get(key) ?? (await loadCalendar(manager, terms.closedDays));
    calendars.set(key, calendar);
    const dates = invoiceDatesOf(month, terms, calendar);
    const reference = accountOf(kind, { issuer, party, month });
    const add = (what: Due['what'], isDone: boolean): void => {
      const undone = dates[what] < today ? 'overdue' : 'due';
      due.push({
        dueOn: dates[what],
        what,
        party,
        issuer,
        reference,
        status: isDone ? 'done' : undone,
      });
    };
    add('statement', byAccount.has(reference));
    if (shadow) continue;
    const isInvoiced = byAccount.get(reference)?.some(({ status }) => status === 'invoiced');
    add('invoice', isInvoiced === true);
    if (!isInvoiced) add('payment', false);
  }
  return due.filter(({ dueOn }) => from <= dueOn && dueOn <= to);
}
