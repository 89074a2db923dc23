import { z } from 'zod';
import { CET_ZONE, isBefore, plusDays } from '#domain';
import type { FetchRange } from '../feed.dto';
import { cetDaysCovering, describeDays, intervalOfDays, runsOf } from './days';
import { HORIZONS } from './jao-horizons';
import { outlineOf } from './json-reply';
import type { Call, Publisher, Reply, Session, Step } from './publisher';

/** With a day's margin at each end, this is within the 31 days of a call. */
const DAYS_PER_CALL = 28;

const AUCTIONS = z.array(
  z.object({
    identification: z.string().max(100).nullish(),
    marketPeriodStart: z.string().nullish(),
    cancelled: z.boolean().nullish(),
    results: z.array(z.unknown()).nullish(),
  }),
);

const BORDERS = ['IF1-FR', 'IF2-FR', 'EL1-FR', 'BDL-NL', 'NLL-BE', 'VKL-D1'];

/** Gives the reply only if it may hold data. */
async function fetchAndKeep(session: Session, call: Call): Promise<Reply | undefined> {
  const reply = await session.get(call);
  if (reply.status === 400 && /no data found/i.test(reply.body.toString())) {
    session.noData(call, 'JAO says "No Data found"');
    return undefined;
  }
  return (await session.keep(call, reply)) ? reply : undefined;
}

/** The auctions of these days that were held. The margins bring in their neighbours too. */
function auctionsHeld(call: Call, reply: Reply, days: FetchRange): string[] {
  const { start, end } = intervalOfDays(days, CET_ZONE);
  return outlineOf(call, reply, AUCTIONS)
    .filter(({ cancelled, results }) => !cancelled && results?.length)
    .filter(({ marketPeriodStart: at }) => at && !isBefore(at, start) && isBefore(at, end))
    .flatMap(({ identification }) => identification ?? []);
}

function stepOf(corridor: string, horizon: string, days: FetchRange, withBids: boolean): Step {
  // JAO compares the dates with each auction's start in UTC, which is on the evening before.
  const [fromdate, todate] = [plusDays(days.from, -1), plusDays(days.to, 1)];
  const call = {
    name: `results ${corridor} ${horizon} ${describeDays(days)}`,
    path: '/getauctions',
    query: { corridor, horizon, fromdate, todate, shadow: '0' },
  };
  return async (session) => {
    const reply = await fetchAndKeep(session, call);
    for (const auction of reply && withBids ? auctionsHeld(call, reply, days) : []) {
      const query = { auctionid: auction };
      const bids = { name: `bids ${auction}`, path: '/getbids', query, options: { auction } };
      await session.attempt(async () => {
        await fetchAndKeep(session, bids);
      });
    }
  };
}

export const JAO: Publisher = {
  title: 'JAO',
  baseUrl: 'https://api.jao.eu/OWSMP',
  selection: {
    corridors: BORDERS.flatMap((border) => [`${border}-GB`, border.replace('-', '-GB-')]),
    horizons: ['Daily', 'Intraday'],
    bids: true,
  },
  token: { header: 'AUTH_API_KEY' },
  // At most 80 a minute, against a limit of about 100.
  pauseMs: 750,
  ban: { minutes: 1, dropsConnections: false },
  stepsOf: (range, { corridors = [], horizons = [], bids = false }) =>
    Object.entries(HORIZONS)
      .filter(([horizon]) => horizons.includes(horizon))
      .flatMap(([horizon, { reachDays, isHourly }]) => {
        const wanted = cetDaysCovering({ from: plusDays(range.from, -reachDays), to: range.to });
        return corridors.flatMap((corridor) =>
          runsOf(wanted, DAYS_PER_CALL).map((days) =>
            stepOf(corridor, horizon, days, bids && isHourly),
          ),
        );
      }),
};
