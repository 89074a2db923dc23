import { plusDays, plusMonths, type Month, type Notice, type ScheduledTrade } from '#domain';
import { MISTYPED_PRICE, VISITOR } from './invented-market';
import type { Steps } from './steps';

interface Invoice {
  number: string;
  issuedOn: string;
  outstanding: string;
}

/** Procurement Framework 11.11. */
async function passImbalanceThrough(steps: Steps, month: Month): Promise<void> {
  const { analyst, approver } = steps.cast.roles;
  for (const { type, data } of await analyst.list<Notice>('/v1/events')) {
    if (type !== 'trade-request.decided' || data.from !== 'operator' || data.status !== 'refused')
      continue;
    const { id } = await steps.post<{ id: number }>(analyst, 'settlement/manual-lines', {
      ...{ party: `participant:${data.participant}`, month, request: data.request },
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
  for (const { number, issuedOn, outstanding } of await steps.invoice<Invoice>('trade-runs', {
    month,
  })) {
    const payment = { paidOn: issuedOn, amount: outstanding, reference: 'Invented' };
    await steps.post(analyst, `settlement/invoices/${number}/payments`, payment);
  }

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
