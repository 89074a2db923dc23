import type { EntityManager } from 'typeorm';
import type { Organisation } from '#domain';
import type { PaymentCalendar } from '../agreements/agreement.dto';
import { PartyRecord } from '../parties/party.entity';

/** Statement by business day 5 and payment on day 10. Unconfirmed, as we have not seen the GTMA. */
const GTMA_CALENDAR = { statementDay: 5, invoiceDay: 5, paymentDays: 5, closedDays: [] };

export async function tradeCalendarOf(
  manager: EntityManager,
  party: Organisation,
): Promise<Required<PaymentCalendar>> {
  const record = await manager.findOneBy(PartyRecord, { id: party });
  return { ...GTMA_CALENDAR, ...record?.details.tradeCalendar };
}
