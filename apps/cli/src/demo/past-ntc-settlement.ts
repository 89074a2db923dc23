import { intervalOfMonth, plusMonths, type Interval, type MarketKind, type Month } from '#domain';
import { writeTemplate } from '#formats';
import { AGREEMENTS } from './invented-agreements';
import { inventedRestrictions } from './invented-restrictions';
import type { Steps } from './steps';

const SOURCES = ['neso-limits', 'remote-limits', 'outages', 'tec-reductions'];

/** Takes a month of two links from their files to their invoices, and leaves one dispute open. */
export async function settlePastNtc(steps: Steps, month: Month): Promise<void> {
  const { admin, analyst, owner } = steps.cast.roles;
  for (const [kind, rows] of Object.entries(inventedRestrictions(month))) {
    const file = writeTemplate(kind as MarketKind, rows);
    await steps.post(analyst, `settlement/imports?name=invented-${kind}.csv`, file);
  }
  for (const [interconnector, terms] of Object.entries(AGREEMENTS)) {
    const from = `${month}-01`;
    await steps.send(admin, 'PUT', `settlement/agreements/${interconnector}/${from}`, {
      ...terms,
      paymentsFrom: from,
    });
    await steps.post(analyst, 'settlement/declarations/completeness', {
      interconnector,
      start: intervalOfMonth(plusMonths(month, -2)).start,
      end: intervalOfMonth(month).end,
      sources: [...SOURCES, 'long-term-results', 'intraday-results', 'nominations'],
    });
  }

  await steps.invoice('runs', { month });

  const [own] = await owner.list<{ id: string }>('/v1/settlement/statements');
  const lines = await owner.list<Interval>(`/v1/settlement/statements/${own?.id}/lines`);
  const { start, end } = lines.at(-1) ?? intervalOfMonth(month);
  await steps.post(owner, `settlement/statements/${own?.id}/disputes`, {
    start,
    end,
    direction: 'to-gb',
    reason: 'The median understates what this hour would have fetched (invented)',
    evidence: 'Capacity for the same hour sold at 31.00 EUR/MWh on a neighbouring link (invented).',
  });
}
