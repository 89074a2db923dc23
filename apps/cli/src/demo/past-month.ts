import { DAY_MS, instantOf, intervalOfMonth, minutesBetween, monthOf, plusMinutes } from '#domain';
import { msOf, type Instant, type Month } from '#domain';
import { CommandError } from '../exit';
import type { Api } from './api';
import type { Cast } from './cast';
import { PARTIES } from './invented-agreements';
import {
  MISTYPED_PRICE,
  PAST_AUCTIONS,
  ROBOTS,
  VISITOR,
  type PastAuction,
} from './invented-market';
import { deliver } from './past-deliveries';
import { settlePastNtc } from './past-ntc-settlement';
import { settlePastTrades } from './past-trade-settlement';
import { placeBids } from './robot';
import { Steps } from './steps';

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

async function runAuction(cast: Cast, month: Month, past: PastAuction): Promise<void> {
  const { roles, robots } = cast;
  const { day, volumesMw, incidents, isMistyped, ...terms } = past;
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
  if (isMistyped) {
    const slip = {
      type: 'offer',
      volumeMw: 100,
      price: MISTYPED_PRICE,
      start: atHour(16),
      end: atHour(17),
    };
    const bids = [{ ...slip, interconnectors: terms.interconnectors }];
    await roles.participant.send('PUT', `/v1/auctions/${id}/bids`, { bids });
  }
  const closedAt = plusMinutes(bidDeadline, 5);
  await advanceTo(roles.admin, closedAt);
  await roles.trader.send('POST', `/v1/auctions/${id}/clear`);
  await roles.trader.send('POST', `/v1/auctions/${id}/close`);
  await deliver(cast, id, incidents, closedAt);
}

async function setUpParties(steps: Steps): Promise<void> {
  const { admin } = steps.cast.roles;
  for (const [id, details] of Object.entries(PARTIES)) {
    await steps.send(admin, 'PUT', `settlement/parties/${id}`, details);
  }
  await steps.send(admin, 'PUT', 'ecvn-settings', {
    senderId: 'DEMOSO',
    recipientId: 'UKDC',
    live: false,
  });
  for (const [n, { code }] of [VISITOR, ...ROBOTS].entries()) {
    const authorisation = {
      authorisationId: `900${n}`,
      authorisationKey: '0000',
      operatorIsParty: 2,
    };
    await steps.send(admin, 'PUT', `participants/${code}/ecvn-authorisation`, authorisation);
  }
}

/**
 * While the clock is behind real time, runs and settles last month, and then catches up. The clock is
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
  await setUpParties(new Steps(cast, 'parties'));
  for (const past of PAST_AUCTIONS) await runAuction(cast, lastMonth, past);
  await advanceTo(admin, intervalOfMonth(lastMonth).end);
  await settlePastNtc(new Steps(cast, `ntc-${lastMonth}`), lastMonth);
  await settlePastTrades(new Steps(cast, `trades-${lastMonth}`), lastMonth);
  const behind = await admin.send<SandboxClock>('GET', CLOCK);
  await admin.send('POST', CLOCK, { advanceSeconds: Math.max(0, -behind.offsetSeconds) });
}

/** Gives the month that the demo's history lies in. */
export async function livePastMonth(cast: Cast): Promise<Month> {
  await catchUp(cast);
  const [first] = await cast.roles.analyst.list<{ start: Instant }>('/v1/trades?limit=1');
  if (!first) throw new CommandError('This data folder holds a sandbox that is not a demo.');
  return monthOf(first.start);
}
