import type { DecimalText } from './decimal';

export const CURRENCIES = ['EUR', 'GBP'] as const;
export type Currency = (typeof CURRENCIES)[number];

export const VAT_TREATMENTS = ['standard', 'reverse-charge', 'outside-scope'] as const;
export type VatTreatment = (typeof VAT_TREATMENTS)[number];

/** A debit note raises what the invoice that it corrects asked for, and a credit note lowers it. */
export const INVOICE_TYPES = [
  'self-billing-invoice',
  'sales-invoice',
  'debit-note',
  'credit-note',
] as const;
export type InvoiceType = (typeof INVOICE_TYPES)[number];

export interface BankAccount {
  currency: Currency;
  accountName: string;
  iban: string;
  bic?: string;
}

/** A party as it stood on the day of issue, with its account in the invoice's currency. */
export interface InvoiceParty {
  name: string;
  address: string[];
  vatNumber: string | null;
  account: BankAccount | null;
}

export interface InvoiceItem {
  description: string;
  vatTreatment: VatTreatment;
  net: DecimalText;
}

/** An invoice, or a note that corrects one. A positive amount is paid by the issuer. */
export interface InvoiceContent {
  number: string;
  type: InvoiceType;
  /** Whether the counterparty is the supplier, and the issuer bills itself. */
  selfBilled: boolean;
  /** The number of the invoice that a note corrects. */
  corrects: string | null;
  /** Such as "NTC compensation, Nemo Link, March 2022". */
  subject: string;
  statement: string;
  issuedOn: string;
  dueOn: string;
  currency: Currency;
  issuer: InvoiceParty;
  counterparty: InvoiceParty;
  items: InvoiceItem[];
  net: DecimalText;
  /** A fraction, such as "0.20". */
  vatRate: DecimalText;
  /** Charged, on the standard-rated items. */
  vat: DecimalText;
  /** Shown and not charged: the customer accounts for it. */
  reverseChargeVat: DecimalText;
  /** The two in sterling, for an invoice in euros that has either. */
  vatInGbp: { eurPerGbp: DecimalText; vat: DecimalText; reverseChargeVat: DecimalText } | null;
  /** `net + vat`. */
  total: DecimalText;
  /** Sentences for the foot of the document, such as the working of an ICF value. */
  notes: string[];
  /** Issued by a sandbox, and so no demand for payment. */
  specimen: boolean;
}
