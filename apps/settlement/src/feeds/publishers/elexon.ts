import { z } from 'zod';
import { UK_ZONE } from '#domain';
import type { FetchRange } from '../feed.dto';
import { intervalOfDays, runsOf } from './days';
import { outlineOf } from './json-reply';
import type { Call, Publisher, Step } from './publisher';

const MESSAGES_PER_CALL = 50;
const MESSAGE_LIST = z.object({ data: z.array(z.object({ id: z.int() })) });

/** The assets of some links are not known, so every message is read, and most are of generators. */
const routineWarnings = /not about an interconnector/;

function keepUnlessAbsent(call: Call): Step {
  return async (session) => {
    const reply = await session.get(call);
    if (reply.status === 404) session.noData(call, 'HTTP 404');
    else await session.keep(call, reply);
  };
}

function systemPrices({ from: date }: FetchRange): Step {
  const path = `/balancing/settlement/system-prices/${date}`;
  return keepUnlessAbsent({ name: `system prices ${date}`, path });
}

function messagesPublished(day: FetchRange): Step {
  const { start, end } = intervalOfDays(day, UK_ZONE);
  return keepUnlessAbsent({
    name: `REMIT published ${day.from}`,
    path: '/datasets/REMIT/stream',
    query: { publishDateTimeFrom: start, publishDateTimeTo: end },
    routineWarnings,
  });
}

/** A long outage is listed on each of its days, so `seen` is shared by the days of a fetch. */
function messagesInEffect(day: FetchRange, seen: Set<number>): Step {
  const { start, end } = intervalOfDays(day, UK_ZONE);
  const name = `REMIT events ${day.from}`;
  const query = { from: start, to: end, latestRevisionOnly: 'true' };
  const listing = { name, path: '/remit/list/by-event', query };
  return async (session) => {
    const reply = await session.get(listing);
    const data = reply.status === 404 ? [] : outlineOf(listing, reply, MESSAGE_LIST).data;
    if (data.length === 0) session.noData(listing, `no message is listed (HTTP ${reply.status})`);

    const ids = [...new Set(data.map(({ id }) => id))].filter((id) => !seen.has(id));
    for (const id of ids) seen.add(id);
    for (let first = 0; first < ids.length; first += MESSAGES_PER_CALL) {
      const messageId = ids.slice(first, first + MESSAGES_PER_CALL).map(String);
      const part = `${name} part ${first / MESSAGES_PER_CALL + 1}`;
      const call = { name: part, path: '/remit', query: { messageId }, routineWarnings };
      await session.attempt(async () => {
        await session.keep(call, await session.get(call));
      });
    }
  };
}

/**
 * A revision that moves an outage off these days is found only by when it was published. That is
 * asked only of a range that reaches today: an earlier one would bring in revisions since replaced.
 */
function remit(range: FetchRange, today: string): Step[] {
  const published = range.to < today ? [] : runsOf({ from: range.from, to: today }, 1);
  const seen = new Set<number>();
  return [
    ...published.map(messagesPublished),
    ...runsOf(range, 1).map((day) => messagesInEffect(day, seen)),
  ];
}

export const ELEXON: Publisher = {
  title: 'Elexon',
  baseUrl: 'https://data.elexon.co.uk/bmrs/api/v1',
  selection: { systemPrices: true, remit: true },
  pauseMs: 200,
  stepsOf: (range, selection, today) => [
    ...(selection.systemPrices ? runsOf(range, 1).map(systemPrices) : []),
    ...(selection.remit ? remit(range, today) : []),
  ],
};
