import assert from 'node:assert/strict';
import { DateTime } from 'luxon';
import { Decimal, formatMoney, sum } from '#domain';
import type { DecimalText, InvoiceContent, InvoiceParty, VatTreatment } from '#domain';
import { unbroken } from './wrap';

export type Labelled = readonly [label: string, value: string];

/** Everything that an invoice says, before it is laid out. */
export interface InvoiceWording {
  title: string;
  references: Labelled[];
  supplier: InvoiceParty;
  customer: InvoiceParty;
  items: { description: string; vat: string; net: string }[];
  subtotals: Labelled[];
  total: Labelled;
  payment: string;
  paymentDetails: Labelled[];
  vatStatements: string[];
}

function titleOf({ type, selfBilled }: InvoiceContent): string {
  if (type === 'self-billing-invoice') return 'Self-billing invoice';
  if (type === 'sales-invoice') return 'Sales invoice';
  if (type === 'debit-note') return selfBilled ? 'Self-billing debit note' : 'Debit note';
  return selfBilled ? 'Self-billing credit note' : 'Credit note';
}

function longDateOf(date: string): string {
  return DateTime.fromISO(date, { zone: 'utc', locale: 'en-GB' }).toFormat('d MMMM yyyy');
}

function grouped(amount: Decimal): string {
  return formatMoney(amount).replace(/\B(?=(\d{3})+\.)/g, ',');
}

/**
 * The content is signed by what the issuer pays. An invoice shows what its supplier is owed, and a
 * credit note what its supplier gives back.
 */
function shown({ selfBilled, type }: InvoiceContent, amount: DecimalText): string {
  const isCredit = type === 'credit-note';
  return grouped(new Decimal(amount).times(selfBilled === isCredit ? -1 : 1));
}

function percentOf({ vatRate }: InvoiceContent): string {
  return `${new Decimal(vatRate).times(100).toFixed()}%`;
}

function itemsUnder({ items }: InvoiceContent, treatment: VatTreatment): DecimalText[] {
  return items.filter(({ vatTreatment }) => vatTreatment === treatment).map(({ net }) => net);
}

function has(invoice: InvoiceContent, treatment: VatTreatment): boolean {
  return itemsUnder(invoice, treatment).length > 0;
}

function subtotalsOf(invoice: InvoiceContent): Labelled[] {
  const standard = itemsUnder(invoice, 'standard');
  const isMixed = standard.length < invoice.items.length;
  const base = isMixed ? ` on ${shown(invoice, sum(standard).toFixed())}` : '';
  const vat = standard.length > 0 ? `VAT at ${percentOf(invoice)}${base}` : 'VAT charged';
  return [
    ['Total before VAT', shown(invoice, invoice.net)],
    [vat, shown(invoice, invoice.vat)],
  ];
}

function vatStatementsOf(invoice: InvoiceContent): string[] {
  const { currency, selfBilled, vatInGbp } = invoice;
  const isCredit = invoice.type === 'credit-note';
  const inBoth = (name: 'vat' | 'reverseChargeVat'): string =>
    `${currency} ${shown(invoice, invoice[name])}` +
    (vatInGbp ? ` (GBP ${shown(invoice, vatInGbp[name])})` : '');
  const statements: string[] = [];
  if (selfBilled) {
    statements.push(
      "Self-billing: the customer has issued this document on the supplier's behalf.",
    );
  }
  if (has(invoice, 'standard')) {
    statements.push(`VAT ${isCredit ? 'credited' : 'charged'}: ${inBoth('vat')}.`);
    if (selfBilled) {
      const subject = has(invoice, 'reverse-charge') ? 'This VAT' : 'The VAT shown';
      const verb = isCredit ? 'reduces' : 'is';
      statements.push(`${subject} ${verb} the supplier's output tax due to HMRC.`);
    }
  }
  if (has(invoice, 'reverse-charge')) {
    const duty = isCredit ? 'the reduction in VAT' : 'the VAT';
    statements.push(
      `Reverse charge: customer to account to HMRC for ${duty} of ${inBoth('reverseChargeVat')}, ` +
        `at ${percentOf(invoice)} on the items so marked. It is not charged here, and is not in ` +
        'the total. Section 55A of the VAT Act 1994 applies.',
    );
  }
  if (has(invoice, 'outside-scope')) {
    statements.push('Items marked "Outside scope" are outside the scope of UK VAT.');
  }
  if (vatInGbp) statements.push(`Sterling amounts are at EUR ${vatInGbp.eurPerGbp} to GBP 1.`);
  return statements;
}

function paymentOf(invoice: InvoiceContent): Pick<InvoiceWording, 'payment' | 'paymentDetails'> {
  const { issuer, counterparty, currency } = invoice;
  const total = new Decimal(invoice.total);
  if (total.isZero()) return { payment: 'Nothing is payable.', paymentDetails: [] };
  const [payer, payee] = total.gt(0) ? [issuer, counterparty] : [counterparty, issuer];
  const { account } = payee;
  const bank: Labelled[] = account
    ? [
        ['Account name', account.accountName],
        ['IBAN', account.iban.replace(/\s/g, '').replace(/.{4}(?=.)/g, '$& ')],
        ...(account.bic ? [['BIC', account.bic] as const] : []),
      ]
    : [['Account', `No ${currency} account is on record. Ask the payee for its bank details.`]];
  const due = unbroken(`${currency} ${grouped(total.abs())} by ${longDateOf(invoice.dueOn)}`);
  return {
    payment: `${payer.name} pays ${payee.name} ${due}.`,
    paymentDetails: [...bank, ['Reference', invoice.number]],
  };
}

export function wordingOf(invoice: InvoiceContent): InvoiceWording {
  const { issuer, counterparty, selfBilled, currency, corrects, items } = invoice;
  assert(sum(items.map(({ net }) => net)).eq(invoice.net), 'the items do not sum to the net');
  assert(sum([invoice.net, invoice.vat]).eq(invoice.total), 'net and VAT do not sum to the total');
  const vatLabels: Record<VatTreatment, string> = {
    standard: percentOf(invoice),
    'reverse-charge': 'Reverse charge',
    'outside-scope': 'Outside scope',
  };
  const totalLabel = invoice.type === 'credit-note' ? 'Total credited' : 'Total payable';
  return {
    title: titleOf(invoice),
    references: [
      ['Number', invoice.number],
      ['Date of issue', longDateOf(invoice.issuedOn)],
      ['Payment due', longDateOf(invoice.dueOn)],
      ...(corrects === null ? [] : [['Corrects invoice', corrects] as const]),
      ['Statement', invoice.statement],
    ],
    supplier: selfBilled ? counterparty : issuer,
    customer: selfBilled ? issuer : counterparty,
    items: items.map(({ description, vatTreatment, net }) => ({
      description,
      vat: vatLabels[vatTreatment],
      net: shown(invoice, net),
    })),
    subtotals: subtotalsOf(invoice),
    total: [`${totalLabel} (${currency})`, shown(invoice, invoice.total)],
    ...paymentOf(invoice),
    vatStatements: vatStatementsOf(invoice),
  };
}
