import { plusMinutes, type Instant, type Month } from '#domain';
import type { Cast } from './cast';
import type { Episode } from './episodes';
import { PARTIES } from './invented-agreements';
import {
  MISTYPED_PRICE,
  PAST_AUCTIONS,
  ROBOTS,
  VISITOR,
  type PastAuction,
} from './invented-market';
import { deliver } from './past-deliveries';
import { placeBids } from './robot';
import { advanceTo } from './sandbox-clock';
import type { Steps } from './steps';

function hourOf(month: Month, day: number, hour: number): Instant {
  return plusMinutes(`${month}-01T00:00:00Z`, 60 * (24 * (day - 1) + hour));
}

async function runAuction(cast: Cast, month: Month, past: PastAuction): Promise<void> {
  const { roles, robots } = cast;
  const { day, volumesMw, incidents, isMistyped, ...terms } = past;
  const atHour = (hour: number): Instant => hourOf(month, day, hour);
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

/** One that was interrupted has been cancelled, and is not held again. */
export function pastAuctions(month: Month): Episode[] {
  return PAST_AUCTIONS.map((past) => ({
    name: `trades-${month}-${past.day}`,
    at: hourOf(month, past.day, 11),
    play: async ({ cast }, isResumed) => isResumed || runAuction(cast, month, past),
  }));
}

export async function setUpParties(steps: Steps): Promise<void> {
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
