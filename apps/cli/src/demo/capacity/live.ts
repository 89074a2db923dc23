import { cetTimeOf, plusDays, plusMinutes, type Instant, type Month } from '#domain';
import type { Cast } from '../cast';
import { readClock } from '../sandbox-clock';
import { Steps } from '../steps';
import { atCet, TO_GB } from './invented-link';
import { monthlyPlanOf } from './long-term-sales';
import { placeCapacityBids } from './robot';
import { announce, sell } from './selling';

const EVENING_GATE = 4;
const DAYS_OPEN = 7;

/** Tomorrow's long-term gate closes early in the day, so the visitor also buys tomorrow evening. */
async function sellTomorrowEvening(steps: Steps, now: Instant, tomorrow: string): Promise<void> {
  const terms = { product: 'intraday', gate: EVENING_GATE, period: tomorrow, direction: 'from-gb' };
  await sell(
    steps,
    await announce(steps, { ...terms, offeredMw: 200, bidDeadline: plusMinutes(now, 2) }),
  );
}

/** Rights to nominate, an auction for the next month that is unsold, and one that recurs each day. */
export async function leaveCapacityLive(
  cast: Cast,
  realNow: Instant,
  unsold: Month | undefined,
): Promise<void> {
  const { admin, trader } = cast.roles;
  const { now } = await readClock(admin);
  // These steps depend on the time, so one that was interrupted is cleared away and not resumed.
  const steps = new Steps(cast, `live-${now}`);
  for (const { id } of await trader.list<{ id: string }>('/v1/capacity/auctions?status=live')) {
    await steps.post(trader, `capacity/auctions/${id}/cancel`, {
      reason: 'The demo was interrupted',
    });
  }
  const today = cetTimeOf(realNow).date;
  await sellTomorrowEvening(steps, now, plusDays(today, 1));
  if (unsold) {
    await steps.send(trader, 'PUT', ...monthlyPlanOf(unsold));
    const bidDeadline = atCet(plusDays(today, DAYS_OPEN), 14);
    await announce(steps, {
      product: 'monthly',
      period: unsold,
      bidDeadline,
      contestationMinutes: undefined,
    });
    await Promise.all(cast.robots.map(placeCapacityBids));
  }
  if ((await trader.list('/v1/capacity/calendar')).length > 0) return;
  await steps.post(trader, 'capacity/calendar', {
    ...{ ...TO_GB, product: 'intraday', gate: EVENING_GATE },
    opens: { daysBefore: 0, time: '14:00' },
    closes: { daysBefore: 0, time: '15:30' },
  });
}
