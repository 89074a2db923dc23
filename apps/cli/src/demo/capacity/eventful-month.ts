import { intervalOfCetDay, plusDays, type Interval, type Month } from '#domain';
import { writeTemplate } from '#formats';
import type { Episode } from '../episodes';
import { ROBOTS } from '../invented-market';
import type { Steps } from '../steps';
import { atCet, inventedPrices, LINK, TO_GB } from './invented-link';
import { announce, sell } from './selling';

/** The days of the month on which each thing happens. */
const UNNOMINATED = 6;
const OUTAGE = { from: 12, to: 14 };
const TRANSFERRED = { from: 20, to: 26 };
const DECOUPLED = [21, 22, 23];

/** In the outage, which comes in a cold spell, so that the claims pass the cap. */
const COLD_PREMIUM = 130;

function daysOf(month: Month, { from, to }: { from: number; to: number }): Interval {
  return {
    start: intervalOfCetDay(dateOf(month, from)).start,
    end: intervalOfCetDay(dateOf(month, to)).end,
  };
}

function dateOf(month: Month, day: number): string {
  return plusDays(`${month}-01`, day - 1);
}

async function transfer(steps: Steps, month: Month): Promise<void> {
  const { id } = await steps.post<{ id: number }>(
    steps.cast.roles.participant,
    'capacity/transfers',
    {
      ...{ ...TO_GB, ...daysOf(month, TRANSFERRED) },
      ...{ receiver: ROBOTS[0]?.code, volumeMw: 40 },
    },
  );
  for (const receiver of steps.cast.robots.slice(0, 1)) {
    await steps.post(receiver, `capacity/transfers/${id}/confirm`);
  }
}

/** The visitor nominates only 20 MW, in place of its standing default. */
async function leaveUnnominated(steps: Steps, day: string): Promise<void> {
  const path = `capacity/links/${LINK}/days/${day}/gates/long-term/nominations`;
  const nominations = [{ direction: 'to-gb', ...intervalOfCetDay(day), volumeMw: 20 }];
  await steps.send(steps.cast.roles.participant, 'PUT', path, { nominations });
}

async function curtail(steps: Steps, outage: Interval): Promise<void> {
  const { trader } = steps.cast.roles;
  if ((await trader.list('/v1/capacity/curtailments')).length > 0) return;
  await steps.post(trader, `capacity/links/${LINK}/capability-changes`, {
    ...{ direction: 'to-gb', ...outage, cause: 'outage', capabilityMw: 150 },
    note: 'A converter transformer is being replaced (invented)',
  });
  const scope = { interconnector: LINK, ...outage };
  const preview = `/v1/capacity/curtailments/preview?${new URLSearchParams(scope).toString()}`;
  const { digest } = await trader.send<{ digest: string }>('GET', preview);
  await steps.post(trader, 'capacity/curtailments', { ...scope, digest });
}

async function importPrices(steps: Steps, month: Month): Promise<void> {
  const file = writeTemplate('day-ahead-prices', [
    ...inventedPrices(intervalOfCetDay(dateOf(month, UNNOMINATED)), 0),
    ...inventedPrices(daysOf(month, OUTAGE), COLD_PREMIUM),
  ]);
  await steps.post(
    steps.cast.roles.analyst,
    `settlement/imports?name=invented-${LINK}-prices.csv`,
    file,
  );
}

/** A transfer, rights left unnominated, an outage, and three days on which the coupling fails. */
export function eventfulMonth(month: Month): Episode[] {
  const on = (day: number, hour: number, play: Episode['play']): Episode => ({
    name: `rights-${dateOf(month, day)}-${hour}`,
    at: atCet(dateOf(month, day), hour),
    play,
  });
  return [
    on(2, 10, async (steps) => {
      await transfer(steps, month);
      for (const day of [UNNOMINATED, ...DECOUPLED])
        await leaveUnnominated(steps, dateOf(month, day));
    }),
    on(9, 10, (steps) => curtail(steps, daysOf(month, OUTAGE))),
    on(16, 10, (steps) => importPrices(steps, month)),
    ...DECOUPLED.map((day) =>
      on(day - 1, 12, async (steps) => {
        const terms = { product: 'day-ahead', period: dateOf(month, day), fallback: true };
        const bidDeadline = atCet(dateOf(month, day - 1), 13);
        await sell(steps, await announce(steps, { ...terms, bidDeadline }));
      }),
    ),
  ];
}
