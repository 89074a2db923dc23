import { setTimeout as sleep } from 'node:timers/promises';
import { intervalOfMonth, plusMonths, type Interval, type MarketKind, type Month } from '#domain';
import { writeTemplate } from '#formats';
import type { Job } from '#platform';
import { CommandError } from '../exit';
import type { Api } from './api';
import type { Cast } from './cast';
import { AGREEMENTS, PARTIES } from './invented-agreements';
import { inventedRestrictions } from './invented-restrictions';

const SOURCES = ['neso-limits', 'remote-limits', 'outages', 'tec-reductions'];
const POLL_MS = 50;

async function statementOf(analyst: Api, { id }: Job): Promise<string> {
  for (;;) {
    const { status, result, error } = await analyst.send<Job>('GET', `/v1/jobs/${id}`);
    if (status === 'done') return (result as { statement: string }).statement;
    if (status === 'failed') throw new CommandError(`The demo's NTC run failed: ${error}`);
    await sleep(POLL_MS);
  }
}

/**
 * Takes a month of two links from their files to their invoices, and leaves one dispute open. Each
 * step has its own idempotency key, so a start that was interrupted goes on where it stopped.
 */
export async function settlePastMonth({ roles }: Cast, month: Month): Promise<void> {
  const { admin, analyst, approver, owner } = roles;
  if ((await owner.list('/v1/settlement/disputes')).length > 0) return;
  let steps = 0;
  const once = <Reply>(
    api: Api,
    method: string,
    path: string,
    body?: object | string,
  ): Promise<Reply> =>
    api.send(method, `/v1/settlement/${path}`, body, `demo-settlement-${(steps += 1)}`);

  for (const [id, details] of Object.entries(PARTIES))
    await once(admin, 'PUT', `parties/${id}`, details);
  for (const [kind, rows] of Object.entries(inventedRestrictions(month))) {
    const file = writeTemplate(kind as MarketKind, rows);
    await once(analyst, 'POST', `imports?name=invented-${kind}.csv`, file);
  }
  for (const [interconnector, terms] of Object.entries(AGREEMENTS)) {
    const from = `${month}-01`;
    await once(admin, 'PUT', `agreements/${interconnector}/${from}`, {
      ...terms,
      paymentsFrom: from,
    });
    await once(analyst, 'POST', 'declarations/completeness', {
      interconnector,
      start: intervalOfMonth(plusMonths(month, -2)).start,
      end: intervalOfMonth(month).end,
      sources: [...SOURCES, 'long-term-results', 'intraday-results', 'nominations'],
    });
  }

  const { jobs } = await once<{ jobs: Job[] }>(analyst, 'POST', 'runs', { month });
  for (const job of jobs) {
    const path = `statements/${await statementOf(analyst, job)}`;
    await once(analyst, 'POST', `${path}/review`);
    await once(approver, 'POST', `${path}/approve`);
    await once(analyst, 'POST', `${path}/invoice`);
  }

  const [own] = await owner.list<{ id: string }>('/v1/settlement/statements');
  const lines = await owner.list<Interval>(`/v1/settlement/statements/${own?.id}/lines`);
  const { start, end } = lines.at(-1) ?? intervalOfMonth(month);
  await once(owner, 'POST', `statements/${own?.id}/disputes`, {
    start,
    end,
    direction: 'to-gb',
    reason: 'The median understates what this hour would have fetched (invented)',
    evidence: 'Capacity for the same hour sold at 31.00 EUR/MWh on a neighbouring link (invented).',
  });
}
