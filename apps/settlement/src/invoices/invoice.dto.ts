import { CURRENCIES, INVOICE_TYPES } from '#domain';
import type { Currency, DecimalText, InvoiceContent, InvoiceParty, InvoiceType } from '#domain';
import type { InvoiceItem, Organisation } from '#domain';
import { ChoiceField, DateField, DecimalField, FlagField, JsonField, ListField } from '#platform';
import { MoneyField, ObjectField, PageQuery, Stamp, TextField, TextListField } from '#platform';

export const PAYMENT_STATUSES = ['due', 'overdue', 'paid'] as const;
export type PaymentStatus = (typeof PAYMENT_STATUSES)[number];

export class NewPayment {
  @DateField() paidOn!: string;

  @MoneyField({ description: 'Positive, whoever pays. A negative one undoes a mistake' })
  amount!: DecimalText;

  @TextField({ description: "The bank's" }) reference!: string;
}

export class Payment extends NewPayment {
  @ObjectField(Stamp) recorded!: Stamp;
}

export class Invoice implements InvoiceContent {
  @TextField({ example: 'SO-000001' }) number!: string;
  @ChoiceField(INVOICE_TYPES) type!: InvoiceType;
  @FlagField() selfBilled!: boolean;
  @TextField({ nullable: true }) corrects!: string | null;
  @TextField() subject!: string;
  @TextField() statement!: string;
  @DateField() issuedOn!: string;
  @DateField() dueOn!: string;
  @ChoiceField(CURRENCIES) currency!: Currency;
  @JsonField() issuer!: InvoiceParty;
  @JsonField() counterparty!: InvoiceParty;
  @JsonField({ list: true }) items!: InvoiceItem[];
  @DecimalField({ description: 'Positive where the issuer pays' }) net!: DecimalText;
  @DecimalField() vatRate!: DecimalText;
  @DecimalField() vat!: DecimalText;
  @DecimalField({ description: 'Shown, and not charged' }) reverseChargeVat!: DecimalText;
  @JsonField({ nullable: true }) vatInGbp!: InvoiceContent['vatInGbp'];
  @DecimalField() total!: DecimalText;
  @TextListField() notes!: string[];
  @FlagField({ description: 'From a sandbox' }) specimen!: boolean;
  @TextField({ example: 'owner:NEMO' }) party!: Organisation;
  @TextField({ example: 'operator' }) issuedBy!: Organisation;
  @ChoiceField(PAYMENT_STATUSES) status!: PaymentStatus;
  @DecimalField({ description: 'Never negative' }) outstanding!: DecimalText;
  @ListField(Payment) payments!: Payment[];
}

export class Invoicing {
  @ListField(Invoice, { description: 'One for each currency in which something is still owed' })
  invoices!: Invoice[];
}

export class InvoiceQuery extends PageQuery {
  @TextField({ optional: true, example: 'owner:NEMO' }) party?: Organisation;
  @TextField({ optional: true, example: 'operator' }) issuer?: Organisation;
  @TextField({ optional: true }) statement?: string;
  @ChoiceField(PAYMENT_STATUSES, { optional: true }) status?: PaymentStatus;
}

export class DateRange {
  @DateField() from!: string;
  @DateField({ description: 'Included' }) to!: string;
}

export class AccountingQuery extends DateRange {
  @TextField({ optional: true, description: 'By default `operator`. An owner gets its own' })
  issuer?: Organisation;
}
