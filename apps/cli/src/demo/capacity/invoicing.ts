import { organisationOfParticipant, plusMonths, type Month } from '#domain';
import { writeTemplate } from '#formats';
import type { Episode } from '../episodes';
import { VISITOR } from '../invented-market';
import { EUR_PER_GBP } from '../invented-restrictions';
import type { Invoice, Steps } from '../steps';
import { atCet, LINK } from './invented-link';

async function issue(steps: Steps, month: Month): Promise<Invoice[]> {
  // It answers only once the gates that the clock has jumped over have closed.
  await steps.cast.roles.analyst.send('GET', `/v1/capacity/links/${LINK}/days/${month}-01`);
  return steps.invoice('capacity-runs', { month, interconnector: LINK });
}

/** Last month's. The visitor's is left to be paid. */
export async function invoiceCapacity(steps: Steps, month: Month): Promise<void> {
  // The invented coupling earns nothing, so that the month reaches its cap.
  const income = `settlement/capacity-months/${LINK}/${month}/coupling-income`;
  await steps.send(steps.cast.roles.analyst, 'PUT', income, { amount: '0.00' });
  const visitor = organisationOfParticipant(VISITOR.code);
  await steps.pay((await issue(steps, month)).filter(({ party }) => party !== visitor));
}

/** Each month of the year before the last one is invoiced and paid. */
export function monthlyInvoicing(year: number, lastMonth: Month): Episode[] {
  const months = Array.from({ length: Number(lastMonth.slice(5)) }, (_, n) =>
    plusMonths(`${year}-01`, n),
  );
  const rates = writeTemplate(
    'exchange-rates',
    months.map((month) => ({ month, eurPerGbp: EUR_PER_GBP })),
  );
  return [
    {
      name: `rates-${lastMonth}`,
      at: atCet(`${year}-01-01`, 9),
      play: (steps) =>
        steps.post(steps.cast.roles.analyst, 'settlement/imports?name=invented-rates.csv', rates),
    },
    ...months.slice(0, -1).map((month): Episode => ({
      name: `capacity-invoices-${month}`,
      at: atCet(`${plusMonths(month, 1)}-10`, 9),
      play: async (steps) => steps.pay(await issue(steps, month)),
    })),
  ];
}
