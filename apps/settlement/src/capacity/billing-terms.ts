import { Entity, type EntityManager } from 'typeorm';
import type { DecimalText, Month } from '#domain';
import { endLossesOf, findLink, linkFactsOn } from '#platform';
import type { PaymentCalendar } from '../agreements/agreement.dto';
import { DatedTerms, datedTermsFor } from '../agreements/dated-terms';
import { GB_EXCHANGES, type PriceTerms } from '../market-data/month-market';
import type { NewCapacityBillingTerms } from './billing-terms.dto';

@Entity({ schema: 'settlement', name: 'capacity_billing_terms' })
export class BillingTermsRecord extends DatedTerms<NewCapacityBillingTerms> {}

/** A link's terms for one month, with its facts and every default filled in. */
export interface BillingTerms extends PriceTerms {
  interconnector: string;
  linkName: string;
  losses: { sendingLoss: DecimalText; receivingLoss: DecimalText } | undefined;
  isLossConfirmed: boolean;
  calendar: Required<PaymentCalendar>;
}

export async function billingTermsFor(
  manager: EntityManager,
  link: string,
  month: Month,
): Promise<NewCapacityBillingTerms> {
  const record = await datedTermsFor<NewCapacityBillingTerms>(
    manager,
    BillingTermsRecord,
    link,
    month,
  );
  return record?.terms ?? {};
}

/** By default the invoice is due by business day 10, and its payment 5 business days later. */
export function capacityCalendarOf({
  calendar = {},
}: NewCapacityBillingTerms): Required<PaymentCalendar> {
  const { invoiceDay = 10, statementDay = invoiceDay, paymentDays = 5, closedDays = [] } = calendar;
  return { statementDay, invoiceDay, paymentDays, closedDays };
}

export async function loadBillingTerms(
  manager: EntityManager,
  interconnector: string,
  month: Month,
): Promise<BillingTerms> {
  const link = await findLink(manager, interconnector);
  const terms = await billingTermsFor(manager, interconnector, month);
  const facts = await linkFactsOn(manager, interconnector, `${month}-01`);
  return {
    interconnector,
    linkName: link.name,
    month,
    losses: endLossesOf(facts),
    isLossConfirmed: facts?.lossConfirmed === true,
    sources: { gbExchanges: GB_EXCHANGES, remoteZone: link.farZone, ...terms.sources },
    calendar: capacityCalendarOf(terms),
  };
}
