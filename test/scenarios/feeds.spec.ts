import { setTimeout as sleep } from 'node:timers/promises';
import { query } from '../harness/database';
import { eventually } from '../harness/eventually';
import { DROP, HANG, startingWith, startPublisher } from '../harness/publishers';
import { TOKEN, useFeeds, type Answer } from '../harness/publishers';
import { acknowledgement, entsoe, selecting } from '../harness/publishers-entsoe';
import { elia, hmrc, hmrcFile, jao } from '../harness/publishers-others';
import { refusalOf } from '../harness/user';

const feeds = useFeeds();
const { market } = feeds;

const FEEDS = '/v1/settlement/feeds';
const DAY = { from: '2025-01-06', to: '2025-01-06' };
const FRENCH_PRICES = selecting({ dayAheadZones: ['FR'] });
const ONE_CORRIDOR = { selection: { corridors: ['NLL-BE-GB'], horizons: ['Daily'] } };
/** Longer than a waiting fetch takes to look at its feed again. */
const A_MOMENT_MS = 350;

const save = (feed: string, body: object) => market.admin.send('PUT', `${FEEDS}/${feed}`, body);
const called = (calls: unknown[], count: number) =>
  eventually(() => expect(calls).toHaveLength(count));

/** The seconds of back-off that are left, once a feed has begun one. */
function backingOff(feed: string) {
  return eventually(async () => {
    const { quietUntil } = await feeds.view(feed);
    expect(quietUntil).not.toBeNull();
    return (Date.parse(quietUntil) - Date.parse(await market.now())) / 1000;
  });
}

describe('settings', () => {
  it('start with every feed off', async () => {
    const off = { enabled: false, hasToken: false, nextDueAt: null, lastFetch: null };
    expect(await market.auditor.list(FEEDS)).toMatchObject(
      Object.entries({
        entsoe: 'https://web-api.tp.entsoe.eu/api',
        elexon: 'https://data.elexon.co.uk/bmrs/api/v1',
        jao: 'https://api.jao.eu/OWSMP',
        hmrc: 'https://www.trade-tariff.service.gov.uk/api/v2/exchange_rates/files',
        elia: 'https://opendata.elia.be/api/explore/v2.1',
      }).map(([feed, baseUrl]) => ({ feed, baseUrl, ...off })),
    );
  });

  it.each([
    ['hmrc', { baseUrl: 'http://rates.invalid' }, 'baseUrl wrong-format'],
    ['hmrc', { baseUrl: 'http://127.0.0.1.invalid' }, 'baseUrl wrong-format'],
    ['hmrc', { baseUrl: 'https://me:secret@rates.invalid' }, 'baseUrl wrong-format'],
    ['hmrc', { baseUrl: 'https://rates.invalid?key=secret' }, 'baseUrl wrong-format'],
    ['hmrc', { token: TOKEN }, 'token unknown-field'],
    ['hmrc', { selection: { remit: true } }, 'selection.remit unknown-field'],
    ['jao', { token: 'two\nlines of it' }, 'token wrong-format'],
    ['jao', { pauseMs: 100 }, 'pauseMs too-low'],
    ['entsoe', { selection: { offeredLinks: ['MOYLE'] } }, 'selection.offeredLinks wrong-format'],
    ['elia', { schedule: { everyMinutes: 1, lookBackDays: 0 } }, 'schedule.everyMinutes too-low'],
  ])('of %s refuse %j', async (feed, change, fault) => {
    const before = await feeds.view(feed);
    const refusal = await refusalOf(save(feed, { enabled: false, ...change }));
    expect(refusal).toEqual(['422 invalid-values', fault]);
    expect(await feeds.view(feed)).toEqual(before);
  });

  it('are changed only by an administrator, and only for a known feed', async () => {
    const byAnalyst = market.analyst.send('PUT', `${FEEDS}/hmrc`, { enabled: false });
    expect(await refusalOf(byAnalyst)).toEqual(['403 not-allowed']);
    expect(await refusalOf(save('tennet', { enabled: false }))).toEqual(['404 not-found']);
  });
});

describe('a fetch', () => {
  it.each([
    ['2025-01-05', 'to out-of-range'],
    ['2026-01-07', 'to interval-too-long'],
  ])('from 2025-01-06 to %s is refused', async (to, fault) => {
    await feeds.turnOn('hmrc', hmrc({}));
    const request = market.admin.send('POST', `${FEEDS}/hmrc/fetches`, { ...DAY, to });
    expect(await refusalOf(request)).toEqual(['422 invalid-values', fault]);
  });

  it('calls nothing while its feed is off, even with a schedule', async () => {
    const { baseUrl, calls } = await startPublisher(hmrc({}));
    const schedule = { everyMinutes: 5, lookBackDays: 1 };
    await save('hmrc', { enabled: false, baseUrl, schedule }).expect(200);
    const request = market.analyst.send('POST', `${FEEDS}/hmrc/fetches`, DAY);
    expect(await refusalOf(request)).toEqual(['409 feed-off']);
    await feeds.advance(600);
    await sleep(1200);
    expect(await feeds.view('hmrc')).toMatchObject({ schedule, nextDueAt: null, lastFetch: null });
    expect(calls).toEqual([]);
  });

  it('reports progress, and stops when its feed is turned off, as do those behind it', async () => {
    const api = startingWith([undefined, { status: 503 }], hmrc({ '2023-01': '1.13' }));
    const { calls } = await feeds.turnOn('hmrc', api, { backOffMs: 60_000 });
    const first = await feeds.start('hmrc', '2023-01-01', '2023-04-30');
    await backingOff('hmrc');
    const { lastFetch } = await feeds.view('hmrc');
    expect(lastFetch).toMatchObject({ id: first.id, status: 'running', percentDone: 25 });
    const second = await feeds.start('hmrc', '2023-05-01');
    expect((await feeds.start('hmrc', '2023-05-01')).id).toBe(second.id);

    await feeds.turnOff('hmrc');
    expect((await feeds.ended(first)).error).toMatch(/turned off\. These imports were kept: \d+/);
    expect((await feeds.ended(second)).error).toBe('The feed was turned off. Nothing was stored.');
    expect(calls).toHaveLength(2);
  });
});

describe('back-off', () => {
  it('outlasts a 5xx, a timeout and dropped connections, for longer each time', async () => {
    const cutShort: Answer = (response) => response.write('<?xml', () => response.destroy());
    const api = startingWith([HANG, { status: 502 }, DROP, cutShort], hmrc({ '2023-06': '1.15' }));
    const { calls } = await feeds.turnOn('hmrc', api, { backOffMs: 30, timeoutMs: 500 });
    expect((await feeds.fetch('hmrc', '2023-06-01')).result).toMatchObject({ calls: 5, stored: 1 });
    expect(calls[4].atMs - calls[3].atMs).toBeGreaterThanOrEqual(235);
  });

  it('gives up after five tries, and says what was kept', async () => {
    const first = { body: hmrcFile('2023-07', '1.16') };
    const api = startingWith([first], () => ({ status: 500, body: '<h1>Out of\0order</h1>' }));
    const { calls } = await feeds.turnOn('hmrc', api);
    expect((await feeds.fetch('hmrc', '2023-07-01', '2023-09-30')).error).toMatch(
      /^rates 2023-08 was tried 5 times: HTTP 500: Out of order\. These imports were kept: \d+\.$/,
    );
    expect(calls).toHaveLength(6);
    const july = ['2023-07-01T00:00:00Z', '2023-07-02T00:00:00Z'] as const;
    expect(await feeds.values('exchange-rates', ...july)).toHaveLength(1);
  });

  const tooMany = (headers = {}) => ({ status: 429, headers });
  const APIS = { entsoe: [entsoe(), FRENCH_PRICES], jao: [jao([]), ONE_CORRIDOR] } as const;

  it.each([
    ['entsoe', 600, 'a 429', () => tooMany()],
    ['entsoe', 600, 'a dropped connection', () => DROP],
    ['jao', 60, 'a 429', () => tooMany()],
    ['jao', 90, 'Retry-After in seconds', () => tooMany({ 'Retry-After': '90' })],
    [
      'jao',
      300,
      'Retry-After as a date',
      (nowMs: number) => tooMany({ 'Retry-After': new Date(nowMs + 300_000).toUTCString() }),
    ],
  ] as const)('keeps %s quiet for %d seconds after %s', async (feed, seconds, _, answerAt) => {
    const [api, settings] = APIS[feed];
    const answer = answerAt(Date.parse(await market.now()));
    const { calls } = await feeds.turnOn(feed, startingWith([answer], api), settings);
    const job = await feeds.start(feed, '2025-01-06');
    expect(await backingOff(feed)).toBeCloseTo(seconds, -1);
    await feeds.advance(seconds - 20);
    await sleep(A_MOMENT_MS);
    expect(calls).toHaveLength(1);
    await feeds.advance(20);
    expect(await feeds.ended(job)).toMatchObject({ status: 'done', result: { calls: 2 } });
  });

  it('fails where the wait asked for is hours, and holds the next fetch to it', async () => {
    const { calls } = await feeds.turnOn('hmrc', () => tooMany({ 'Retry-After': '7200' }));
    for (const day of ['2023-10-01', '2023-11-01']) {
      expect((await feeds.fetch('hmrc', day)).error).toContain('wants no call until');
    }
    expect(calls).toHaveLength(1);
  });

  it('holds up no other feed', async () => {
    await feeds.turnOn('entsoe', () => tooMany(), FRENCH_PRICES);
    await feeds.turnOn('elia', elia('2020-01-01'));
    const banned = await feeds.start('entsoe', '2025-01-06');
    await backingOff('entsoe');
    expect((await feeds.fetch('elia', '2025-01-06')).status).toBe('done');
    await feeds.turnOff('entsoe');
    expect((await feeds.ended(banned)).status).toBe('failed');
  });

  it('does not try again for a reply that is too large', async () => {
    const { calls } = await feeds.turnOn('hmrc', () => ({ body: ' '.repeat(33 * 1024 * 1024) }));
    expect((await feeds.fetch('hmrc', '2023-12-01')).error).toContain('more than 33554432 bytes');
    expect(calls).toHaveLength(1);
  });
});

describe('a token', () => {
  it('is kept when left out, and dropped when the address moves to another origin', async () => {
    const { baseUrl } = await feeds.turnOn('jao', jao([]), ONE_CORRIDOR);
    const samePlace = await save('jao', { enabled: true, baseUrl: `${baseUrl}/` });
    expect(samePlace.body.hasToken).toBe(true);
    expect((await feeds.fetch('jao', '2025-01-06')).status).toBe('done');

    const elsewhere = await startPublisher(jao([]));
    const moved = await save('jao', { enabled: true, baseUrl: elsewhere.baseUrl });
    expect(moved.body.hasToken).toBe(false);
    expect((await feeds.fetch('jao', '2025-01-06')).error).toContain('has no token');
    expect(elsewhere.calls).toEqual([]);
  });

  it('follows a redirect within its origin, and no further', async () => {
    const elsewhere = await startPublisher(jao([]));
    const to = (location: string) => ({ status: 302, headers: { location } });
    const redirects = [to('/base/moved'), to(elsewhere.baseUrl)];
    const { calls } = await feeds.turnOn('jao', startingWith(redirects, jao([])), ONE_CORRIDOR);
    expect((await feeds.fetch('jao', '2025-01-06')).error).toContain('redirect to another origin');
    expect(calls[1]).toMatchObject({ path: '/moved', headers: { auth_api_key: TOKEN } });
    expect(elsewhere.calls).toEqual([]);
  });

  it('is stored nowhere in the clear, even when the publisher quotes it', async () => {
    const answers = [
      (call) => ({ body: acknowledgement(`No matching data found for ${call.query}`) }),
      (call) => ({ status: 400, body: acknowledgement(`Cannot read ${call.query}`) }),
      (call) => ({ body: `${entsoe()(call)['body']}<!-- ${TOKEN} -->` }),
    ];
    const api = (call) => (answers.shift() ?? entsoe())(call);
    const { baseUrl } = await feeds.turnOn('entsoe', api, { ...FRENCH_PRICES, token: null });
    const body = { enabled: true, baseUrl, token: TOKEN };
    const saved = await market.admin.does('PUT', `${FEEDS}/entsoe`, body, 'a-key');
    expect((await feeds.fetch('entsoe', '2025-03-01')).result.warnings[0]).toContain('[token]');
    expect((await feeds.fetch('entsoe', '2025-03-01', '2025-03-20')).error).toMatch(
      /Cannot read.*\[token\].*the reply holds the token\. These imports were kept: \d+\.$/,
    );

    const secretPart = 'for-tests';
    const shown = [saved, await market.admin.get(FEEDS), market.server.output];
    expect(JSON.stringify(shown)).not.toContain(secretPart);
    const holdersOf = (text: string) =>
      query(
        market.databaseUrl,
        `SELECT table_name FROM information_schema.tables,
         query_to_xml(format('SELECT * FROM %I.%I', table_schema, table_name), true, false, '') AS rows
       WHERE table_schema IN ('platform', 'settlement') AND rows::text LIKE '%${text}%'
       UNION ALL SELECT name FROM settlement.imports WHERE position('${text}' IN content) > 0`,
      );
    expect(await holdersOf(secretPart)).toEqual([]);
    // The search does reach the row that holds the token.
    expect(await holdersOf(baseUrl)).toContainEqual({ table_name: 'feeds' });
  });
});

describe('two instances', () => {
  let other: typeof market.server;
  beforeAll(async () => {
    other = await market.startInstance();
  });

  it('queue each scheduled fetch once, and none behind a slow one', async () => {
    await market.advanceTo('2040-03-02T12:00:00Z');
    const earlier = (await market.analyst.list('/v1/jobs?type=fetch-hmrc')).length;
    const queued = async (count: number) => {
      const jobs = await market.analyst.list('/v1/jobs?type=fetch-hmrc');
      expect(jobs).toHaveLength(earlier + count);
      return jobs[0];
    };
    const rates = { '2040-02': '1.21', '2040-03': '1.22' };
    let release: () => void;
    const slow: Answer = (response) => (release = () => response.end(hmrcFile('2040-02', '1.21')));
    const schedule = { everyMinutes: 60, lookBackDays: 3 };
    const { calls } = await feeds.turnOn('hmrc', startingWith([slow], hmrc(rates)), { schedule });
    await called(calls, 1);
    const first = await queued(1);
    expect(first.input).toEqual({ from: '2040-02-28', to: '2040-03-02' });
    expect((await feeds.view('hmrc')).nextDueAt).toMatch(/^2040-03-02T13:00:/);

    await market.advanceTo('2040-03-09T12:00:00Z');
    await sleep(1200);
    await queued(1);
    rates['2040-02'] = '1.25';
    release();
    const second = await feeds.ended(await eventually(() => queued(2)));
    expect(second).toMatchObject({
      input: { from: '2040-02-28', to: '2040-03-09' },
      result: { revised: 1, unchanged: 1 },
    });
    expect((await feeds.view('hmrc')).nextDueAt).toMatch(/^2040-03-09T13:00:/);
    await queued(2);
    expect(calls).toHaveLength(4);
  });

  it('take turns at a feed, and stop promptly while they wait', async () => {
    let ban: () => void;
    const slow: Answer = (response) => (ban = () => response.writeHead(429).end());
    const { calls } = await feeds.turnOn('entsoe', startingWith([slow], entsoe()), FRENCH_PRICES);
    const jobs = [
      await feeds.start('entsoe', '2025-04-01'),
      await feeds.start('entsoe', '2025-05-01'),
    ];
    await eventually(async () => {
      expect(await market.analyst.list('/v1/jobs?status=running')).toHaveLength(2);
    });
    await sleep(A_MOMENT_MS);
    await called(calls, 1);
    ban();
    await backingOff('entsoe');

    const began = performance.now();
    expect(await Promise.all([other.stop(), market.server.stop()])).toEqual([0, 0]);
    // Against a ban of ten minutes.
    expect(performance.now() - began).toBeLessThan(10_000);
    expect(other.output.stderr + market.server.output.stderr).not.toContain('"level":"error"');

    market.server = await market.startInstance();
    market.admin = market.admin.at(market.server.url);
    market.analyst = market.analyst.at(market.server.url);
    expect(await backingOff('entsoe')).toBeGreaterThan(500);
    expect(calls).toHaveLength(1);
    await feeds.advance(600);
    for (const job of jobs) expect((await feeds.ended(job)).result.stored).toBe(1);
  });
});
