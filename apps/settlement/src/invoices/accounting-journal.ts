import assert from 'node:assert/strict';
import { Decimal, formatMoney, sum, type DecimalText } from '#domain';
import { writeCsv } from '#formats';
import type { LineType } from '../statements/statement.dto';
import type { DateRange, Invoice, Payment } from './invoice.dto';
import type { IssuedContent } from './invoice.entity';

/** Positive is a debit. */
type Posting = [account: string, amount: Decimal | DecimalText, description: string];

const ACCOUNTS: Record<LineType, string> = {
  ntc: 'NTC compensation',
  'case-by-case': 'Case-by-case costs',
  icf: 'Cap and floor',
  trades: 'Interconnector trades',
  imbalance: 'Imbalance costs',
  capacity: 'Transmission rights',
  curtailment: 'Curtailment compensation',
};

function ledgerOf({ selfBilled }: Invoice): string {
  return selfBilled ? 'Payables' : 'Receivables';
}

function issuePostings(invoice: Invoice): Posting[] {
  const { selfBilled, subject, vat, total } = invoice;
  // Only the customer accounts for a reverse charge, as both input and output tax.
  const reversed = new Decimal(selfBilled ? invoice.reverseChargeVat : 0);
  return [
    ...(invoice.items as IssuedContent['items']).map(({ type, net, description }): Posting => [
      ACCOUNTS[type],
      net,
      description,
    ]),
    [selfBilled ? 'VAT input' : 'VAT output', vat, subject],
    ['VAT input', reversed, 'Reverse charge'],
    ['VAT output', reversed.neg(), 'Reverse charge'],
    [ledgerOf(invoice), new Decimal(total).neg(), subject],
  ];
}

function paymentPostings(invoice: Invoice, { amount, reference }: Payment): Posting[] {
  const paidOut = new Decimal(amount).times(Decimal.sign(invoice.total));
  return [
    [ledgerOf(invoice), paidOut, reference],
    ['Bank', paidOut.neg(), reference],
  ];
}

/** Double entry in the issuer's books, for the documents and payments dated within a range. */
export function accountingJournal(invoices: readonly Invoice[], { from, to }: DateRange): string {
  const entries = invoices.flatMap((invoice) => [
    { invoice, date: invoice.issuedOn, entry: invoice.number, postings: issuePostings(invoice) },
    ...invoice.payments.map((payment, index) => ({
      invoice,
      date: payment.paidOn,
      entry: `${invoice.number}-P${index + 1}`,
      postings: paymentPostings(invoice, payment),
    })),
  ]);
  const rows = entries
    .filter(({ date }) => from <= date && date <= to)
    .sort((a, b) => a.date.localeCompare(b.date))
    .flatMap(({ postings, ...entry }) => {
      assert(sum(postings.map(([, amount]) => amount)).isZero(), 'An entry does not balance');
      return postings
        .map(([account, amount, text]) => ({ ...entry, account, debit: new Decimal(amount), text }))
        .filter(({ debit }) => !debit.isZero());
    });
  return writeCsv(
    {
      Date: (row) => row.date,
      Entry: (row) => row.entry,
      Document: (row) => row.invoice.number,
      Party: (row) => row.invoice.party,
      'Party Name': (row) => row.invoice.counterparty.name,
      Account: (row) => row.account,
      Currency: (row) => row.invoice.currency,
      Debit: ({ debit }) => (debit.gt(0) ? formatMoney(debit) : null),
      Credit: ({ debit }) => (debit.lt(0) ? formatMoney(debit.neg()) : null),
      Description: (row) => row.text,
    },
    rows,
  );
}
