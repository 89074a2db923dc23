import { DAY_MS, instantOf, intervalOfMonth, minutesBetween, monthOf, plusMinutes } from '#domain';
import { msOf, type Instant, type Month } from '#domain';
import { CommandError } from '../exit';
import type { Api } from './api';
import type { Cast } from './cast';
import { PAST_AUCTIONS, type PastAuction } from './invented-market';
import { placeBids } from './robot';

/** A new demo's clock starts this far back, which is before last month began. */
export const HISTORY_MS = 62 * DAY_MS;

const CLOCK = '/v1/sandbox/clock';

interface SandboxClock {
  now: Instant;
  offsetSeconds: number;
}

/** Whether the clock had to move: false where that time has already passed. */
async function advanceTo(admin: Api, time: Instant): Promise<boolean> {
  const { now } = await admin.send<SandboxClock>('GET', CLOCK);
  const advanceSeconds = 60 * minutesBetween(now, time);
  if (advanceSeconds > 0) await admin.send('POST', CLOCK, { advanceSeconds });
  return advanceSeconds > 0;
}

async function runAuction({ roles, robots }: Cast, month: Month, past: PastAuction): Promise<void> {
  const { day, volumesMw, ...terms } = past;
  const atHour = (hour: number): Instant =>
    plusMinutes(`${month}-01T00:00:00Z`, 60 * (24 * (day - 1) + hour));
  if (!(await advanceTo(roles.admin, atHour(11)))) return;

  const lots = volumesMw.map((volumeMw, n) => ({
    ...terms,
    volumeMw,
    start: atHour(16 + n),
    end: atHour(17 + n),
  }));
  const { id, bidDeadline } = await roles.trader.send<{ id: string; bidDeadline: Instant }>(
    'POST',
    '/v1/auctions',
    { lots },
  );
  await Promise.all([roles.participant, ...robots].map((bidder) => placeBids(bidder, id)));
  await advanceTo(roles.admin, plusMinutes(bidDeadline, 5));
  await roles.trader.send('POST', `/v1/auctions/${id}/clear`);
  await roles.trader.send('POST', `/v1/auctions/${id}/close`);
}

/**
 * While the clock is behind real time, runs last month's auctions and then catches up. The clock is
 * the only record of progress, so a start that was interrupted goes on where it stopped.
 */
async function catchUp(cast: Cast): Promise<void> {
  const { admin, trader } = cast.roles;
  const { now, offsetSeconds } = await admin.send<SandboxClock>('GET', CLOCK);
  if (offsetSeconds >= 0) return;
  const thisMonth = monthOf(instantOf(msOf(now) - 1000 * offsetSeconds));
  const lastMonth = monthOf(plusMinutes(intervalOfMonth(thisMonth).start, -1));

  for (const { id, status } of await trader.list<{ id: string; status: string }>('/v1/auctions')) {
    if (status === 'closed' || status === 'cancelled') continue;
    await trader.send('POST', `/v1/auctions/${id}/cancel`, { reason: 'The demo was interrupted' });
  }
  for (const past of PAST_AUCTIONS) await runAuction(cast, lastMonth, past);
  const behind = await admin.send<SandboxClock>('GET', CLOCK);
  await admin.send('POST', CLOCK, { advanceSeconds: -behind.offsetSeconds });
}

/** Gives the month that the demo's history lies in. */
export async function livePastMonth(cast: Cast): Promise<Month> {
  await catchUp(cast);
  const [first] = await cast.roles.analyst.list<{ start: Instant }>('/v1/trades?limit=1');
  if (!first) throw new CommandError('This data folder holds a sandbox that is not a demo.');
  return monthOf(first.start);
}
