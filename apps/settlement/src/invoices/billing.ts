import assert from 'node:assert/strict';
import { Decimal, formatMoney, Refusal, sum } from '#domain';
import type { Currency, DecimalText, InvoiceParty, InvoiceType, VatTreatment } from '#domain';
import type { Party } from '../parties/party.dto';
import type { LineType, StatementItem } from '../statements/statement.dto';
import type { StatementRecord } from '../statements/statement.entity';
import { summed } from '../statements/totals';
import type { IssuedContent } from './invoice.entity';

export type Bill = Omit<IssuedContent, 'number' | 'issuedOn' | 'dueOn' | 'specimen'>;

export interface Billable {
  statement: Pick<StatementRecord, 'id' | 'kind' | 'content'>;
  currency: Currency;
  /** The account's documents in this currency, oldest first. */
  earlier: readonly IssuedContent[];
  issuer: Party;
  counterparty: Party;
  /** HMRC's for the month of issue, if it is stored. */
  currentRate: DecimalText | undefined;
}

const WHOLESALE_POWER: readonly LineType[] = ['trades', 'imbalance'];

export function lacks({ id }: Pick<Party, 'id'>, what: string): Refusal {
  const detail = `An administrator must set ${what}, in the details of the party ${id}.`;
  return new Refusal('party-incomplete', detail);
}

/** What the statement says, less all that has been invoiced. */
function unbilledItems({ statement, currency, earlier }: Billable): StatementItem[] {
  const billed = earlier
    .flatMap(({ items }) => items)
    .map(({ type, description, net }) => {
      return { type, description, currency, amount: formatMoney(new Decimal(net).neg()) };
    });
  const stated = statement.content.items.filter((item) => item.currency === currency);
  return summed([...stated, ...billed]).filter(({ amount }) => !new Decimal(amount).isZero());
}

/** A correction is taxed as what it corrects was, whatever the settings are by then. */
function treatmentOf({ type }: StatementItem, billable: Billable): VatTreatment {
  const { statement, earlier, counterparty } = billable;
  const treatment =
    earlier.flatMap(({ items }) => items).find((item) => item.type === type)?.vatTreatment ??
    (type === statement.kind ? statement.content.billing.vat : undefined) ??
    counterparty.vat?.[type] ??
    (WHOLESALE_POWER.includes(type) ? 'reverse-charge' : undefined);
  if (!treatment) throw lacks(counterparty, `vat.${type}`);
  return treatment;
}

function partyOf({ name, address, vatNumber, accounts }: Party, currency: Currency): InvoiceParty {
  const account = accounts?.find((each) => each.currency === currency) ?? null;
  return { name, address, vatNumber: vatNumber ?? null, account };
}

function typeOf(total: Decimal, original: IssuedContent | undefined): InvoiceType {
  if (!original) return total.gt(0) ? 'self-billing-invoice' : 'sales-invoice';
  return total.gt(0) === original.selfBilled ? 'debit-note' : 'credit-note';
}

/** A UK VAT invoice must show its tax in sterling. */
function inSterling(
  vat: DecimalText,
  reverseChargeVat: DecimalText,
  { earlier, statement, currentRate }: Billable,
): Bill['vatInGbp'] {
  const eurPerGbp =
    earlier[0]?.vatInGbp?.eurPerGbp ?? statement.content.billing.eurPerGbp ?? currentRate;
  if (!eurPerGbp) {
    const detail = "To show the VAT in sterling, import HMRC's exchange rate for this month.";
    throw new Refusal('statement-blocked', detail);
  }
  const inGbp = (euros: DecimalText): DecimalText => formatMoney(new Decimal(euros).div(eurPerGbp));
  return { eurPerGbp, vat: inGbp(vat), reverseChargeVat: inGbp(reverseChargeVat) };
}

/** NTC methodology, Invoicing process. Nothing, where the statement leaves nothing to pay. */
export function billOf(billable: Billable): Bill | undefined {
  const { statement, currency, earlier, issuer, counterparty } = billable;
  const items = unbilledItems(billable).map((item) => {
    const { type, description, amount: net } = item;
    return { type, description, vatTreatment: treatmentOf(item, billable), net };
  });
  const [original] = earlier;
  const vatRate = original?.vatRate ?? issuer.issuing?.vatRate;
  assert(vatRate, 'The issuer does not issue');
  const vatOn = (treatment: VatTreatment): DecimalText =>
    formatMoney(
      sum(items.flatMap((item) => (item.vatTreatment === treatment ? item.net : []))).times(
        vatRate,
      ),
    );
  const [vat, reverseChargeVat] = [vatOn('standard'), vatOn('reverse-charge')];
  const net = sum(items.map((item) => item.net));
  const total = net.plus(vat);
  // Items that are taxed differently can cancel out, and still leave VAT to account for.
  const balance = [total, net, new Decimal(reverseChargeVat)].find((amount) => !amount.isZero());
  if (!balance) return undefined;

  const selfBilled = original?.selfBilled ?? balance.gt(0);
  const treatments = items.map(({ vatTreatment }) => vatTreatment);
  const isTaxed = treatments.some((treatment) => treatment !== 'outside-scope');
  for (const party of isTaxed ? [issuer, counterparty] : []) {
    const isSupplier = (party === counterparty) === selfBilled;
    const isNeeded = isSupplier || treatments.includes('reverse-charge');
    if (isNeeded && !party.vatNumber) throw lacks(party, 'a vatNumber');
  }
  const payee = balance.gt(0) ? counterparty : issuer;
  if (!partyOf(payee, currency).account) throw lacks(payee, `an account in ${currency}`);

  return {
    type: typeOf(balance, original),
    selfBilled,
    corrects: original?.number ?? null,
    subject: statement.content.subject,
    statement: statement.id,
    currency,
    issuer: partyOf(issuer, currency),
    counterparty: partyOf(counterparty, currency),
    items,
    net: formatMoney(net),
    vatRate,
    vat,
    reverseChargeVat,
    vatInGbp: currency === 'EUR' && isTaxed ? inSterling(vat, reverseChargeVat, billable) : null,
    total: formatMoney(total),
    notes: statement.content.notes,
  };
}
