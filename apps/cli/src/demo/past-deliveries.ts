import { plusMinutes, type Instant, type ScheduledTrade } from '#domain';
import type { Cast } from './cast';
import { ROBOTS, type Incident } from './invented-market';

function counterpartyOf(
  { roles, robots }: Cast,
  { participant }: ScheduledTrade,
): Cast['robots'][number] {
  return robots[ROBOTS.findIndex(({ code }) => code === participant)] ?? roles.participant;
}

/** Gives the MW that the counterparty then nominates, and those that it nominates against the trade. */
async function befall(cast: Cast, trade: ScheduledTrade, incident?: Incident): Promise<number[]> {
  const { trader } = cast.roles;
  const [counterparty, half] = [counterpartyOf(cast, trade), Math.ceil(trade.volumeMw / 2)];
  const cancel = async (
    byOperator: boolean,
    decision: string,
    volumeMw?: number,
  ): Promise<number> => {
    const [asker, decider] = byOperator ? [trader, counterparty] : [counterparty, trader];
    const reason = `The ${byOperator ? 'link to Elexon' : 'nomination platform'} is down (invented)`;
    const request = { type: 'cancellation', reason, volumeMw };
    const { id } = await asker.send<{ id: number }>(
      'POST',
      `/v1/trades/${trade.id}/requests`,
      request,
    );
    await decider.send('POST', `/v1/trade-requests/${id}/${decision}`, {
      reason: 'As discussed (invented)',
    });
    return id;
  };
  switch (incident) {
    case 'part default':
      return [half];
    case 'netting':
      return [trade.volumeMw, half];
    case 'cancellation granted':
      await cancel(false, 'grant', half);
      return [trade.volumeMw - half];
    case 'cancellation refused': {
      const summary = { summary: 'Our own line failed (invented)', remedy: 'A second line' };
      await counterparty.send(
        'POST',
        `/v1/trade-requests/${await cancel(false, 'refuse')}/failure-summary`,
        summary,
      );
      return [];
    }
    case "operator's cancellation granted":
      await cancel(true, 'grant');
      return [];
    case "operator's cancellation refused":
      await cancel(true, 'refuse');
      return [trade.volumeMw];
    case undefined:
      return [trade.volumeMw];
  }
}

/** Each incident befalls the first trade of one lot. The rest are nominated, and Elexon accepts them all. */
export async function deliver(
  cast: Cast,
  auction: string,
  incidents: readonly Incident[],
  closedAt: Instant,
): Promise<void> {
  const { trader } = cast.roles;
  const trades = await trader.list<ScheduledTrade>(`/v1/trades?auction=${auction}`);
  const nominations: object[] = [];
  for (const [index, trade] of trades.entries()) {
    const { participant, interconnector, start, end, lot } = trade;
    const isFirst = trades[index - 1]?.lot !== lot;
    const volumes = await befall(cast, trade, isFirst ? incidents[lot - 1] : undefined);
    const directions = trade.direction === 'buy' ? ['to-gb', 'from-gb'] : ['from-gb', 'to-gb'];
    // Each has its own time, or one would restate another.
    const madeAt = plusMinutes(closedAt, 1 + index);
    nominations.push(
      ...volumes.map((volumeMw, n) => ({
        participant,
        interconnector,
        direction: directions[n],
        start,
        end,
        volumeMw,
        madeAt,
      })),
    );
  }
  await cast.roles.admin.send('POST', '/v1/sandbox/clock', { advanceSeconds: 3600 });
  await trader.send('POST', '/v1/nominations', { nominations });
  const unanswered = await trader.list<{ sequence: number }>(
    '/v1/contract-notifications?status=pending',
  );
  for (const { sequence } of unanswered) {
    await trader.send('POST', `/v1/contract-notifications/${sequence}/outcome`, { accepted: true });
  }
}
