import { CET_ZONE, type Instant } from '#domain';
import type { FetchRange } from '../feed.dto';
import { CallFailed, FetchStopped } from '../fetching/failures';
import { cetDaysCovering, dayCountOf, describeDays, intervalOfDays, runsOf } from './days';
import { itemsOf, type Item } from './entsoe-items';
import { reasonOf, seriesCountOf } from './entsoe-reply';
import type { Call, Publisher, Reply, Session, Step } from './publisher';

/** Some items allow 10 days, which ten CET days exceed when the clocks go back. */
const DAYS_PER_CALL = 7;
const SERIES_PER_REPLY = 100;
const MAX_OFFSET = 4800;

const NO_DATA = /^no matching data found[^;]*$/i;
const TOO_MUCH = /exceeds (the )?allowed|larger than maximum allowed/i;
const BAD_TOKEN = /unauthori[sz]ed|authentication failed|(invalid|missing) (security )?token/i;

const EXPLICIT_LINKS = ['IFA1', 'IFA2', 'EL', 'BN', 'NEMO', 'VKL'];
const FAR_ZONES = ['FR', 'NL', 'BE', 'DK1', 'NO2'];

function callOf(item: Item, days: FetchRange): Call {
  const { start, end } = intervalOfDays(days, CET_ZONE);
  const stampOf = (instant: Instant): string => instant.replace(/\D/g, '').slice(0, 12);
  const query = { ...item.query, periodStart: stampOf(start), periodEnd: stampOf(end) };
  return { ...item, name: `${item.name} ${describeDays(days)}`, path: '', query };
}

async function accept(session: Session, call: Call, reply: Reply): Promise<void> {
  const reason = reasonOf(reply);
  if (reason === undefined) await session.keep(call, reply);
  else if (NO_DATA.test(reason)) session.noData(call, reason);
  else if (BAD_TOKEN.test(reason)) throw new FetchStopped(`Access was refused: ${reason}`);
  else throw new CallFailed(call, `ENTSO-E says "${reason}"`);
}

async function fetchPages(session: Session, whole: Call): Promise<void> {
  for (let offset = 0; offset <= MAX_OFFSET; offset += SERIES_PER_REPLY) {
    const query = { ...whole.query, offset: String(offset) };
    const call = { ...whole, name: `${whole.name} offset ${offset}`, query };
    const reply = await session.get(call);
    if (offset > 0 && NO_DATA.test(reasonOf(reply) ?? '')) return;
    await accept(session, call, reply);
    if (seriesCountOf(reply) !== SERIES_PER_REPLY) return;
  }
  throw new CallFailed(whole, `there are still more series at the last offset, ${MAX_OFFSET}`);
}

/**
 * A full reply is asked for again in halves, and only a single day is paged: a page can part series
 * that are read together, such as a day's long-term and daily nominations.
 */
function stepOf(item: Item, days: FetchRange): Step {
  return async (session) => {
    const call = callOf(item, days);
    const reply = await session.get(call);
    const isCut = TOO_MUCH.test(reasonOf(reply) ?? '') || seriesCountOf(reply) === SERIES_PER_REPLY;
    if (!isCut) return accept(session, call, reply);
    if (days.from === days.to) {
      if (call.query?.documentType === 'A26') {
        throw new CallFailed(call, 'the day is in pages, which would count some nominations twice');
      }
      session.warn(call, 'The day is in pages, and each page is read alone');
      return fetchPages(session, call);
    }
    for (const half of runsOf(days, Math.ceil(dayCountOf(days) / 2))) {
      await session.attempt(stepOf(item, half));
    }
  };
}

export const ENTSOE: Publisher = {
  title: 'ENTSO-E',
  baseUrl: 'https://web-api.tp.entsoe.eu/api',
  selection: {
    dayAheadZones: FAR_ZONES,
    imbalanceZones: FAR_ZONES,
    nominationLinks: EXPLICIT_LINKS,
    offeredLinks: EXPLICIT_LINKS,
  },
  token: { query: 'securityToken' },
  // At most 300 a minute, against a limit of 400.
  pauseMs: 200,
  ban: { minutes: 10, dropsConnections: true },
  stepsOf: (range, selection) =>
    itemsOf(selection).flatMap((item) =>
      runsOf(cetDaysCovering(range), DAYS_PER_CALL).map((days) => stepOf(item, days)),
    ),
};
