import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { DateTime } from 'luxon';
import { eventually } from './eventually';
import { Market } from './market';

export const TOKEN = 'invented+token/for-tests=';
export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;

export interface Received {
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  atMs: number;
}

/** A reply, or a function that misbehaves on the connection itself. */
export type Answer =
  | { status?: number; headers?: Record<string, string>; body?: unknown }
  | ((response: ServerResponse) => void);
export type Api = (call: Received) => Answer;

export const DROP: Answer = (response) => response.destroy();
export const HANG: Answer = () => undefined;

export function iso(ms: number) {
  return new Date(ms).toISOString().replace('.000', '');
}

export function startsIn(startMs: number, endMs: number, stepMs: number) {
  const length = Math.ceil((endMs - startMs) / stepMs);
  return Array.from({ length }, (_, n) => startMs + n * stepMs);
}

/** The CET days that touch a period. */
export function cetDaysIn(startMs: number, endMs: number) {
  const days = [];
  let day = DateTime.fromMillis(startMs, { zone: 'Europe/Paris' }).startOf('day');
  for (; day.toMillis() < endMs; day = day.plus({ days: 1 })) {
    const next = day.plus({ days: 1 });
    days.push({ date: day.toISODate(), startMs: day.toMillis(), endMs: next.toMillis() });
  }
  return days;
}

/** Shuts out a caller for good once two of its calls come closer than the rate limit allows. */
export function limitedTo(callsPerMinute: number, api: Api): Api {
  let [lastMs, isBanned] = [-Infinity, false];
  return (call) => {
    isBanned ||= call.atMs - lastMs < 60_000 / callsPerMinute;
    lastMs = call.atMs;
    return isBanned ? { status: 429, body: 'Too many requests' } : api(call);
  };
}

/** Gives these answers first, in order. `undefined` lets a call through. */
export function startingWith(answers: (Answer | undefined)[], api: Api): Api {
  return (call) => answers.shift() ?? api(call);
}

const closers: (() => void)[] = [];

/** A publisher on loopback, which is closed after the test. */
export async function startPublisher(api: Api) {
  const calls: Received[] = [];
  const server = createServer(({ url, headers }, response) => {
    const { pathname, searchParams: query } = new URL(url, 'http://127.0.0.1');
    const call = { path: pathname.replace('/base', ''), query, headers, atMs: performance.now() };
    calls.push(call);
    const answer = pathname.startsWith('/base') ? api(call) : { status: 404 };
    if (typeof answer === 'function') return answer(response);
    const { status = 200, body = '' } = answer;
    const isBytes = typeof body === 'string' || body instanceof Uint8Array;
    response.writeHead(status, answer.headers).end(isBytes ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  closers.push(() => server.close().closeAllConnections());
  return { baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}/base`, calls };
}

const FEEDS = '/v1/settlement/feeds';

/** The feeds of a market. The only way in which tests turn one on, and always to a local server. */
export class Feeds {
  readonly market = new Market();

  async turnOn(feed: string, api: Api, settings = {}) {
    const publisher = await startPublisher(api);
    const token = ['entsoe', 'jao'].includes(feed) ? TOKEN : undefined;
    const quick = { token, schedule: null, pauseMs: 0, backOffMs: 1, timeoutMs: 10_000 };
    const body = { ...quick, ...settings, enabled: true, baseUrl: publisher.baseUrl };
    await this.market.admin.does('PUT', `${FEEDS}/${feed}`, body);
    return publisher;
  }

  turnOff(feed: string) {
    return this.market.admin.does('PUT', `${FEEDS}/${feed}`, { enabled: false });
  }

  async view(name: string) {
    return (await this.market.analyst.list(FEEDS)).find(({ feed }) => feed === name);
  }

  start(feed: string, from: string, to = from) {
    return this.market.analyst.does('POST', `${FEEDS}/${feed}/fetches`, { from, to });
  }

  ended({ id }: { id: string }) {
    return eventually(async () => {
      const job = await this.market.analyst.get(`/v1/jobs/${id}`);
      if (job.endedAt === null) throw new Error(`The job is ${job.status}`);
      return job;
    });
  }

  /** The job, once it has ended. */
  async fetch(feed: string, from: string, to = from) {
    return this.ended(await this.start(feed, from, to));
  }

  /** The values that stand. */
  async values(kind: string, start: string, end: string, subject?: string) {
    const query = new URLSearchParams({ start, end, ...(subject && { subject }) });
    const items = await this.market.analyst.list(`/v1/settlement/market-data/${kind}?${query}`);
    return items.filter(({ standing }) => standing).map(({ value }) => value);
  }

  advance(advanceSeconds: number) {
    return this.market.admin.does('POST', '/v1/sandbox/clock', { advanceSeconds });
  }
}

export function useFeeds() {
  const feeds = new Feeds();
  beforeAll(() => feeds.market.start());
  afterEach(async () => {
    for (const { feed, enabled } of await feeds.market.admin.list(FEEDS)) {
      if (enabled) await feeds.turnOff(feed);
    }
    for (const close of closers.splice(0)) close();
    expect(feeds.market.server.output.stderr).not.toContain('"level":"error"');
  });
  return feeds;
}
