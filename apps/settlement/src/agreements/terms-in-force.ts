import type { EntityManager } from 'typeorm';
import { Refusal, type Month, type VatTreatment } from '#domain';
import { endLossesOf, findLink, linkFactsOn, type LinkFacts } from '#platform';
import { NTC_PAYMENT_TERMS, type NtcTerms } from '#valuation';
import { GB_EXCHANGES } from '../market-data/month-market';
import type { AgreementTerms, DataSources, Gate, PaymentCalendar } from './agreement.dto';
import { AgreementRecord } from './agreement.entity';
import { datedTermsFor } from './dated-terms';

/** An agreement for one month, with the link's facts and every default filled in. */
export interface TermsInForce {
  interconnector: string;
  linkName: string;
  month: Month;
  validFrom: string;
  version: number;
  ntc: NtcTerms;
  isLossConfirmed: boolean;
  isShadow: boolean;
  unitMinutes: number;
  capacityMw: number;
  gates: Gate[];
  sources: Required<Omit<DataSources, 'remoteExchange'>> & Pick<DataSources, 'remoteExchange'>;
  calendar: Required<PaymentCalendar>;
  vat: VatTreatment | undefined;
}

type Losses = Pick<NtcTerms, 'sendingLoss' | 'receivingLoss'>;

function lossesOf(
  { sendingLoss, receivingLoss }: AgreementTerms,
  facts: LinkFacts | null,
): Losses | undefined {
  if (sendingLoss && receivingLoss) return { sendingLoss, receivingLoss };
  return endLossesOf(facts);
}

export function agreementFor(
  manager: EntityManager,
  interconnector: string,
  month: Month,
): Promise<AgreementRecord | null> {
  return datedTermsFor<AgreementTerms>(manager, AgreementRecord, interconnector, month);
}

export function calendarOf({ calendar }: AgreementTerms): Required<PaymentCalendar> {
  return { ...NTC_PAYMENT_TERMS, closedDays: [], ...calendar };
}

/** NTC methodology, Settlement: payments start only after a period of testing. */
export function isShadow({ paymentsFrom }: AgreementTerms, month: Month): boolean {
  return paymentsFrom === undefined || `${month}-01` < paymentsFrom;
}

export async function termsInForce(
  manager: EntityManager,
  interconnector: string,
  month: Month,
): Promise<TermsInForce> {
  const link = await findLink(manager, interconnector);
  const agreement = await agreementFor(manager, interconnector, month);
  if (!agreement) throw new Refusal('no-agreement', `${interconnector} has none for ${month}.`);
  const { terms, validFrom, version } = agreement;
  const facts = await linkFactsOn(manager, interconnector, `${month}-01`);
  const { regime = facts?.regime, capacityMw = facts?.capacityMw } = terms;
  const losses = lossesOf(terms, facts);
  if (!regime || !capacityMw || !losses) {
    const detail = `Neither the agreement nor the facts of ${interconnector} give its loss, regime and capacity for ${month}.`;
    throw new Refusal('no-agreement', detail);
  }
  const { imbalanceSign, floorSpreadAtZero = true, paidOnceAcrossStages = true } = terms;
  const { undersubscribedPrice = 'zero' } = terms;
  const readings = { imbalanceSign, floorSpreadAtZero, undersubscribedPrice, paidOnceAcrossStages };
  return {
    interconnector,
    linkName: link.name,
    month,
    validFrom,
    version,
    ntc: { regime, ...losses, ...readings },
    // Only an administrator saves an agreement, so a loss that it states is confirmed.
    isLossConfirmed: terms.sendingLoss !== undefined || facts?.lossConfirmed === true,
    isShadow: isShadow(terms, month),
    unitMinutes: terms.marketTimeUnitMinutes,
    capacityMw,
    gates: terms.stages,
    sources: {
      gbExchanges: GB_EXCHANGES,
      remoteZone: link.farZone,
      capability: 'outages',
      allocated: 'nominations',
      accessRulesPrice: 'spread',
      coupling: 'none',
      ...terms.sources,
    },
    calendar: calendarOf(terms),
    vat: terms.vat,
  };
}
