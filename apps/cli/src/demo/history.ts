import { DAY_MS, instantOf, intervalOfMonth, isBefore, monthOf, msOf } from '#domain';
import { plusMinutes, plusMonths, type Instant, type Month } from '#domain';
import { CommandError } from '../exit';
import { eventfulMonth } from './capacity/eventful-month';
import { invoiceCapacity, monthlyInvoicing } from './capacity/invoicing';
import { leaveCapacityLive } from './capacity/live';
import { openTheLink, yearOfSales } from './capacity/long-term-sales';
import type { Cast } from './cast';
import { playInOrder } from './episodes';
import { pastAuctions, setUpParties } from './past-month';
import { settlePastNtc } from './past-ntc-settlement';
import { settlePastTrades } from './past-trade-settlement';
import { advanceTo, advanceToRealTime, readClock } from './sandbox-clock';
import { Steps } from './steps';

/** A new demo's clock starts this far back: before the November in which last month's year was sold. */
export const HISTORY_MS = 460 * DAY_MS;

/** No episode takes as long, so none can take the clock past real time. */
const LONGEST_EPISODE_MINUTES = 180;
const LIVE_MINUTES = 10;

async function cancelLiveAuctions({ roles: { trader } }: Cast): Promise<void> {
  for (const { id, status } of await trader.list<{ id: string; status: string }>('/v1/auctions')) {
    if (status === 'closed' || status === 'cancelled') continue;
    await trader.send('POST', `/v1/auctions/${id}/cancel`, { reason: 'The demo was interrupted' });
  }
}

/** While the clock is behind real time, lives a year of capacity and last month's trades, and settles them. */
async function catchUp(cast: Cast): Promise<void> {
  const { admin } = cast.roles;
  const { now, offsetSeconds } = await readClock(admin);
  if (offsetSeconds >= 0) return;
  const realNow = instantOf(msOf(now) - 1000 * offsetSeconds);
  const lastMonth = plusMonths(monthOf(realNow), -1);
  const year = Number(lastMonth.slice(0, 4));
  const sales = [...yearOfSales(year, lastMonth), ...yearOfSales(year + 1, lastMonth)];
  const isPast = ({ at }: { at: Instant }): boolean =>
    isBefore(plusMinutes(at, LONGEST_EPISODE_MINUTES), realNow);

  await cancelLiveAuctions(cast);
  await setUpParties(new Steps(cast, 'parties'));
  await openTheLink(new Steps(cast, `link-${year}`), year);
  await playInOrder(cast, [
    ...sales.filter(isPast),
    ...monthlyInvoicing(year, lastMonth),
    ...eventfulMonth(lastMonth),
    ...pastAuctions(lastMonth),
    {
      name: `settlement-${lastMonth}`,
      at: intervalOfMonth(lastMonth).end,
      play: async (steps) => {
        await invoiceCapacity(steps, lastMonth);
        await settlePastNtc(new Steps(cast, `ntc-${lastMonth}`), lastMonth);
        await settlePastTrades(new Steps(cast, `trades-${lastMonth}`), lastMonth);
      },
    },
  ]);
  await advanceTo(admin, plusMinutes(realNow, -LIVE_MINUTES));
  const unsold = sales.find((sale) => sale.month !== undefined && !isPast(sale));
  await leaveCapacityLive(cast, realNow, unsold?.month);
  await advanceToRealTime(admin);
}

/** Gives the month that the demo's trades lie in. */
export async function liveHistory(cast: Cast): Promise<Month> {
  await catchUp(cast);
  const [first] = await cast.roles.analyst.list<{ start: Instant }>('/v1/trades?limit=1');
  if (!first) throw new CommandError('This data folder holds a sandbox that is not a demo.');
  return monthOf(first.start);
}
