import { z } from 'zod';
import { BusinessCalendar, isMonth, parseCase, plusMonths, type Month } from '#domain';

export interface InvoiceDatesCase {
  kind: 'invoice-dates';
  /** The month settled. */
  month: Month;
}

/** In business days: the first two of the next month, and the last after the invoice. */
export interface PaymentTerms {
  statementDay: number;
  invoiceDay: number;
  paymentDays: number;
}

export interface InvoiceDates {
  statement: string;
  invoice: string;
  payment: string;
}

export interface InvoiceDatesResult extends InvoiceDates {
  working: PaymentTerms & { clause: string };
}

export const NTC_PAYMENT_TERMS: Readonly<PaymentTerms> = {
  statementDay: 8,
  invoiceDay: 18,
  paymentDays: 6,
};

const invoiceDatesCase = z.strictObject({
  kind: z.literal('invoice-dates'),
  month: z.string().refine(isMonth, 'must be a month, such as "2027-01"'),
});

export function parseInvoiceDatesCase(input: unknown): InvoiceDatesCase {
  return parseCase(invoiceDatesCase, input);
}

export function invoiceDatesOf(
  month: Month,
  terms: PaymentTerms = NTC_PAYMENT_TERMS,
  calendar = new BusinessCalendar(),
): InvoiceDates {
  const next = plusMonths(month, 1);
  const invoice = calendar.businessDayOf(next, terms.invoiceDay);
  return {
    statement: calendar.businessDayOf(next, terms.statementDay),
    invoice,
    payment: calendar.plusBusinessDays(invoice, terms.paymentDays),
  };
}

/** The methodology's standard timescales, with their working. */
export function standardInvoiceDates({ month }: InvoiceDatesCase): InvoiceDatesResult {
  const working = { clause: 'NTC methodology, Invoicing process', ...NTC_PAYMENT_TERMS };
  return { ...invoiceDatesOf(month), working };
}
