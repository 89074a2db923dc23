import { plusDays, plusMonths, type Month, type ScheduledTrade } from '#domain';
import { MISTYPED_PRICE, VISITOR } from './invented-market';
import type { Steps } from './steps';

/** Procurement Framework 11.11. */
async function passImbalanceThrough(steps: Steps, month: Month): Promise<void> {
  const { analyst, approver } = steps.cast.roles;
  const refused = await analyst.list<{ id: number; participant: string; from: string }>(
    '/v1/trade-requests?status=refused',
  );
  for (const { id: request, participant } of refused.filter(({ from }) => from === 'operator')) {
    const { id } = await steps.post<{ id: number }>(analyst, 'settlement/manual-lines', {
      ...{ party: `participant:${participant}`, month, request },
      ...{ currency: 'GBP', amount: '-1840.00', description: 'Imbalance passed through' },
      evidence: "Elexon's advice note (invented)",
    });
    await steps.post(approver, `settlement/manual-lines/${id}/approve`);
  }
}

async function suspendForNetting(steps: Steps): Promise<void> {
  const { trader } = steps.cast.roles;
  const cases = await trader.list<{ participant: string; breach: boolean }>(
    '/v1/settlement/defaults',
  );
  for (const { participant } of cases.filter(({ breach }) => breach)) {
    const path = `participants/${participant}`;
    await steps.post(trader, `${path}/suspension`, { reason: 'It netted a trade off (invented)' });
    await steps.post(trader, `${path}/reinstatement`, {
      remedy: 'Its desk now checks first (invented)',
    });
  }
}

/** Takes the month's trades to paid invoices, and then upholds the visitor's appeal, which gives a note. */
export async function settlePastTrades(steps: Steps, month: Month): Promise<void> {
  const { analyst, approver, participant } = steps.cast.roles;
  const trades = await analyst.list<ScheduledTrade>('/v1/trades');
  const days = { from: `${month}-01`, to: plusDays(`${plusMonths(month, 1)}-01`, -1) };
  for (const interconnector of new Set(trades.map((trade) => trade.interconnector))) {
    await steps.post(analyst, 'nominations/completeness', { interconnector, ...days });
  }
  await suspendForNetting(steps);
  await passImbalanceThrough(steps, month);
  await steps.pay(await steps.invoice('trade-runs', { month }));

  const mistyped = trades.find(({ price }) => price === MISTYPED_PRICE);
  if (!mistyped) return;
  const { id } = await steps.post<{ id: number }>(participant, 'settlement/appeals', {
    trade: mistyped.id,
    obviousError: 'A digit fell out of the price (invented)',
    seriousConsequences: "The loss is a week's margin (invented)",
  });
  await steps.post(approver, `settlement/appeals/${id}/uphold`, { reason: 'Both tests are met' });
  await steps.invoice('trade-runs', { month, participant: VISITOR.code });
}
