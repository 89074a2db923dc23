import { LessThanOrEqual, type EntityManager } from 'typeorm';
import { organisationOfOwner, plusMonths, type Organisation } from '#domain';
import { ChoiceField, DateField, givenOf, TextField } from '#platform';
import { invoiceDatesOf } from '#valuation';
import { AgreementRecord } from '../agreements/agreement.entity';
import { calendarOf, isShadow } from '../agreements/terms-in-force';
import type { DateRange } from '../invoices/invoice.dto';
import { loadCalendar } from '../market-data/market-store';
import { ntcAccountOf, StatementRecord } from '../statements/statement.entity';

export class Due {
  @DateField() dueOn!: string;
  @ChoiceField(['statement', 'invoice', 'payment']) what!: 'statement' | 'invoice' | 'payment';
  @TextField({ example: 'owner:NEMO' }) party!: Organisation;
  @TextField({ description: "The account, or a payment's invoice" }) reference!: string;
  @ChoiceField(['due', 'overdue', 'done']) status!: 'due' | 'overdue' | 'done';
}

/** The longest terms that an agreement may have put a payment less than this after its month. */
const MONTHS_BACK = 12;

/** What the agreements make due for each month. Once a month is invoiced, its invoices take over. */
export async function ntcDueDates(
  manager: EntityManager,
  { from, to }: DateRange,
  today: string,
  only: string | undefined,
): Promise<Due[]> {
  const agreements = await manager.find(AgreementRecord, {
    where: { validFrom: LessThanOrEqual(to), ...givenOf({ interconnector: only }) },
    order: { validFrom: 'DESC', version: 'DESC' },
  });
  const holidays = new Map<AgreementRecord, Awaited<ReturnType<typeof loadCalendar>>>();
  const due: Due[] = [];
  for (const link of new Set(agreements.map(({ interconnector }) => interconnector))) {
    const party = organisationOfOwner(link);
    const statements = await manager.find(StatementRecord, {
      select: { account: true, status: true },
      where: { party, kind: 'ntc' },
    });
    const first = plusMonths(from.slice(0, 7), -MONTHS_BACK);
    for (let month = first; month < to.slice(0, 7); month = plusMonths(month, 1)) {
      const agreement = agreements.find(
        ({ interconnector, validFrom }) => interconnector === link && validFrom <= `${month}-01`,
      );
      if (!agreement) continue;
      const terms = calendarOf(agreement.terms);
      const calendar = holidays.get(agreement) ?? (await loadCalendar(manager, terms.closedDays));
      holidays.set(agreement, calendar);
      const dates = invoiceDatesOf(month, terms, calendar);
      const reference = ntcAccountOf(link, month);
      const own = statements.filter(({ account }) => account === reference);
      const add = (what: Due['what'], isDone: boolean): void => {
        const [dueOn, undone] = [dates[what], dates[what] < today ? 'overdue' : 'due'] as const;
        due.push({ dueOn, what, party, reference, status: isDone ? 'done' : undone });
      };
      add('statement', own.length > 0);
      if (isShadow(agreement.terms, month)) continue;
      const isInvoiced = own.some(({ status }) => status === 'invoiced');
      add('invoice', isInvoiced);
      if (!isInvoiced) add('payment', false);
    }
  }
  return due.filter(({ dueOn }) => from <= dueOn && dueOn <= to);
}
