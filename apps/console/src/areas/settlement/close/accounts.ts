import type { Schema } from '../../../api';
import { isMonth } from '../months';
import type { Invoice, Kind, Statement } from '../shapes';

type Due = Schema<'Due'>;

/** What two parties must settle for one month. */
export interface Account {
  account: string;
  kind: Kind;
  issuer: string;
  party: string;
  month: string;
  due: Partial<Record<Due['what'], string>>;
  /** Its latest revision. */
  statement?: Statement;
  invoices: Invoice[];
}

const ORDER: readonly Kind[] = ['ntc', 'trades', 'capacity'];
/** An account is named by its kind, its parties and its month. */
const ACCOUNT = /^(ntc|trades|capacity)-.+-(\d{4}-\d\d)$/;

export const monthOfAccount = (account: string) => ACCOUNT.exec(account)?.[2];

/** The calendar has the accounts that are not yet run. Statements come newest first. */
export function accountsOf(
  month: string,
  calendar: readonly Due[],
  statements: readonly Statement[],
  invoices: readonly Invoice[],
): Account[] {
  const accounts = new Map<string, Account>();
  for (const { reference: account, issuer, party, what, dueOn } of calendar) {
    const [, kind, itsMonth] = ACCOUNT.exec(account) ?? [];
    if (itsMonth !== month) continue;
    const due = { ...accounts.get(account)?.due, [what]: dueOn };
    accounts.set(account, { account, kind: kind as Kind, issuer, party, month, due, invoices: [] });
  }
  for (const statement of statements.toReversed()) {
    const { id, account, kind, issuer, party } = statement;
    const earlier = accounts.get(account)?.invoices ?? [];
    accounts.set(account, {
      ...{ account, kind, issuer, party, month, statement },
      due: statement.due ?? {},
      invoices: [...earlier, ...invoices.filter((invoice) => invoice.statement === id).reverse()],
    });
  }
  return [...accounts.values()].sort(
    (a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind) || a.account.localeCompare(b.account),
  );
}

export const unpaidOf = ({ invoices }: Account) =>
  invoices.filter(({ status }) => status !== 'paid');

export function isClosed(account: Account): boolean {
  const { status, shadow } = account.statement ?? {};
  return status === (shadow ? 'approved' : 'invoiced') && unpaidOf(account).length === 0;
}

/** The latest ended month that has anything to settle, or else the earliest that has not ended. */
export function monthWithWork(periods: readonly (string | undefined)[], thisMonth: string) {
  const months = periods.flatMap((period) => (period && isMonth(period) ? period : [])).sort();
  return months.findLast((month) => month < thisMonth) ?? months[0];
}
