import { intervalOfCetDay, plusMinutes, plusMonths, type Instant, type Month } from '#domain';
import type { Episode } from '../episodes';
import { advanceTo } from '../sandbox-clock';
import type { Steps } from '../steps';
import { atCet, LINK, MONTHLY_NTC_MW, TO_GB, YEARLY_NTC_MW, YEARLY_RATIOS } from './invented-link';
import { announce, companiesOf, sell, type Announced } from './selling';

const CORRIDOR = `${LINK}/to-gb`;
const RETURNED_MW = 25;
/** The others join for last month. Each holder adds an invoice a month to the time that a first start takes. */
const EARLY_ROBOTS = 1;

/** The terms, the collateral and the standing nominations that everything after rests on. */
export async function openTheLink(steps: Steps, year: number): Promise<void> {
  const { admin } = steps.cast.roles;
  const from = `${year}-01-01`;
  await steps.send(admin, 'PUT', `capacity/links/${LINK}/terms/${from}`, { priceBasis: 'spread' });
  await steps.send(admin, 'PUT', `capacity/ratios/${CORRIDOR}/${from}`, {
    yearlyRatios: YEARLY_RATIOS,
  });
  for (const { code, api } of companiesOf(steps.cast)) {
    await steps.post(admin, 'capacity/collateral', {
      ...{ participant: code, form: 'guarantee', amount: '40000000.00' },
      reference: 'Example Bank (invented)',
    });
    for (const timeframe of ['long-term', 'day-ahead']) {
      await steps.send(api, 'PUT', 'capacity/standing-nominations', {
        ...TO_GB,
        timeframe,
        percent: 100,
      });
    }
  }
}

export function monthlyPlanOf(month: Month): [path: string, plan: object] {
  const [year, number = 0] = month.split('-').map(Number);
  return [
    `capacity/plans/${CORRIDOR}/${year}/months/${number}`,
    { ntcMw: MONTHLY_NTC_MW[number - 1] },
  ];
}

async function sellYear(steps: Steps, year: number, bidDeadline: Instant): Promise<void> {
  const plan = { yearlyNtcMw: YEARLY_NTC_MW };
  await steps.send(steps.cast.roles.trader, 'PUT', `capacity/plans/${CORRIDOR}/${year}`, plan);
  const maintenance = { ...intervalOfCetDay(`${year}-06-03`), offeredMw: 200 };
  const terms = { product: 'yearly', period: String(year), reductions: [maintenance] };
  await sell(steps, await announce(steps, { ...terms, bidDeadline }), EARLY_ROBOTS);
}

async function sellMonth(
  steps: Steps,
  month: Month,
  bidDeadline: Instant,
  lastMonth: Month,
): Promise<void> {
  const { admin, trader, participant } = steps.cast.roles;
  await steps.send(trader, 'PUT', ...monthlyPlanOf(month));
  const terms = { product: 'monthly', period: month, bidDeadline };
  if (month < lastMonth) return sell(steps, await announce(steps, terms), EARLY_ROBOTS);
  if (month > lastMonth) return sell(steps, await announce(steps, terms));

  const opensAt = plusMinutes(bidDeadline, -60);
  const path = `capacity/auctions/${(await announce(steps, { ...terms, opensAt })).id}`;
  await steps.post(participant, `${path}/returns`, { volumeMw: RETURNED_MW });
  await advanceTo(admin, opensAt);
  await sell(steps, await trader.send<Announced>('GET', `/v1/${path}`));
}

/** Every long-term auction of a year. The visitor returns some of its rights for last month. */
export function yearOfSales(year: number, lastMonth: Month): (Episode & { month?: Month })[] {
  const on = (
    date: string,
    period: string,
    play: (steps: Steps, bidDeadline: Instant) => Promise<void>,
  ): Episode => ({
    name: `capacity-${period}`,
    at: atCet(date, 15),
    play: (steps) => play(steps, atCet(date, 17)),
  });
  const monthOf = (offset: number): Month => plusMonths(`${year}-01`, offset);
  return [
    on(`${year - 1}-11-03`, String(year), (steps, deadline) => sellYear(steps, year, deadline)),
    ...[1, 2, 3, 4].map((quarter) => {
      const period = `${year}-Q${quarter}`;
      return on(`${monthOf(3 * quarter - 5)}-08`, period, async (steps, bidDeadline) => {
        await sell(
          steps,
          await announce(steps, { product: 'quarterly', period, bidDeadline }),
          EARLY_ROBOTS,
        );
      });
    }),
    ...MONTHLY_NTC_MW.map((_, offset) => {
      const month = monthOf(offset);
      const sale = on(`${monthOf(offset - 1)}-15`, month, (steps, deadline) =>
        sellMonth(steps, month, deadline, lastMonth),
      );
      return { ...sale, month };
    }),
  ];
}
