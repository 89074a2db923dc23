import { createHash } from 'node:crypto';
import { DAY_MS, iso, limitedTo, startingWith, useFeeds } from '../harness/publishers';
import { acknowledgement, entsoe, selecting } from '../harness/publishers-entsoe';
import { elexon, elia, hmrc, hmrcFile, jao, remitMessage } from '../harness/publishers-others';

const feeds = useFeeds();
const { market } = feeds;

const FRENCH_PRICES = selecting({ dayAheadZones: ['FR'] });

describe('ENTSO-E', () => {
  it('covers a UK month to its last hour, in short ranges and under the rate limit', async () => {
    const { pauseMs } = await feeds.view('entsoe');
    await feeds.turnOn('entsoe', limitedTo(400, entsoe()), { ...FRENCH_PRICES, pauseMs });
    const job = await feeds.fetch('entsoe', '2025-10-01', '2025-10-31');
    expect(job).toMatchObject({ status: 'done', percentDone: 100, result: { warnings: [] } });

    const month = ['2025-09-30T23:00:00Z', '2025-11-01T00:00:00Z'] as const;
    const prices = await feeds.values('day-ahead-prices', ...month);
    expect(prices).toHaveLength((31 * 24 + 1) * 4);
    expect(prices.at(-5)).toMatchObject({ start: '2025-10-31T22:45:00Z', price: '31.50' });
    expect(prices.at(-1)).toMatchObject({ start: '2025-10-31T23:45:00Z', price: '1.50' });
  });

  it('fetches nominations and offered capacity in both directions', async () => {
    await feeds.turnOn(
      'entsoe',
      entsoe(),
      selecting({ nominationLinks: ['IFA1'], offeredLinks: ['NEMO'] }),
    );
    expect((await feeds.fetch('entsoe', '2025-11-10')).result.warnings).toEqual([]);
    const linesOf = async (kind: string) =>
      (await feeds.values(kind, '2025-11-10T12:00:00Z', '2025-11-10T12:15:00Z'))
        .map((v) => `${v.interconnector} ${v.direction} ${v.stage} ${v.nominatedMw ?? v.offeredMw}`)
        .sort();
    expect(await linesOf('nominations')).toEqual([
      'IFA1 from-gb day-ahead 200',
      'IFA1 from-gb long-term 100',
      'IFA1 to-gb day-ahead 1400',
      'IFA1 to-gb long-term 100',
    ]);
    expect(await linesOf('offered-capacity')).toEqual([
      'NEMO from-gb day-ahead 300',
      'NEMO from-gb intraday 30',
      'NEMO to-gb day-ahead 700',
      'NEMO to-gb intraday 70',
    ]);
  });

  it.each([
    ['cuts an archive off', 'NL', { partsPerDay: 96 }],
    ['refuses the range', 'DK1', { partsPerDay: 96, refusesExcess: true }],
    ['has more than a page for one day', 'NO2', { partsPerDay: 96, copies: 2 }],
    ['has exactly a page for one day', 'SEM', { partsPerDay: 4, copies: 25 }],
  ])('loses nothing where, at 100 series, it %s', async (_, zone, behaviour) => {
    await feeds.turnOn('entsoe', entsoe(behaviour), selecting({ imbalanceZones: [zone] }));
    const job = await feeds.fetch('entsoe', '2025-11-03', '2025-11-04');
    expect(job).toMatchObject({ status: 'done', result: { added: 3 * 96, empty: 0 } });
    const hour = ['2025-11-04T22:00:00Z', '2025-11-04T23:00:00Z'] as const;
    const prices = await feeds.values('imbalance-prices', ...hour, zone);
    expect(prices.map(({ price }) => price)).toEqual(Array(4).fill('-4.50'));
  });

  it('stores no nominations of a day that is in pages', async () => {
    await feeds.turnOn('entsoe', entsoe({ copies: 60 }), selecting({ nominationLinks: ['BN'] }));
    expect((await feeds.fetch('entsoe', '2025-11-17')).error).toMatch(/twice\. Nothing was stored/);
  });

  it('takes "no matching data" for nothing, and not for a failure or a zero', async () => {
    await feeds.turnOn('entsoe', entsoe({ hasData: () => false }), FRENCH_PRICES);
    expect((await feeds.fetch('entsoe', '2025-12-01')).result).toMatchObject({
      stored: 0,
      empty: 1,
      warnings: ['A44 FR 2025-12-01 to 2025-12-02: No data: No matching data found for the item'],
    });
    const day = ['2025-12-01T00:00:00Z', '2025-12-02T00:00:00Z'] as const;
    expect(await feeds.values('day-ahead-prices', ...day)).toEqual([]);
  });

  it.each([
    [200, '2025-12-08'],
    [400, '2025-12-15'],
  ])('fails on any other reason 999 with status %d, and keeps the rest', async (status, day) => {
    const error = { status, body: acknowledgement('The area is not valid for this item') };
    const zones = selecting({ dayAheadZones: ['FR', 'BE'] });
    await feeds.turnOn('entsoe', startingWith([error], entsoe()), zones);
    expect((await feeds.fetch('entsoe', day)).error).toMatch(
      /^A44 FR .*"The area is not valid for this item"\. These imports were kept: \d+\.$/,
    );
    const prices = await feeds.values('day-ahead-prices', `${day}T12:00:00Z`, `${day}T12:15:00Z`);
    expect(prices).toMatchObject([{ zone: 'BE' }]);
  });

  it('stops at a bad token, and does not repeat it', async () => {
    const settings = { ...FRENCH_PRICES, token: 'not-the-right-one' };
    const { calls } = await feeds.turnOn('entsoe', entsoe(), settings);
    expect((await feeds.fetch('entsoe', '2026-01-01', '2026-01-31')).error).toBe(
      'Access was refused, so check the token (HTTP 401: Unknown token [token]). Nothing was stored.',
    );
    expect(calls).toHaveLength(1);
  });
});

describe('Elexon', () => {
  it('fetches system prices a day at a time, and takes an empty list or 404 for no data', async () => {
    const days = { '2025-03-29': 48, '2025-03-30': 46, '2025-04-01': null };
    await feeds.turnOn('elexon', elexon(days), { selection: { systemPrices: true, remit: false } });
    const { result } = await feeds.fetch('elexon', '2025-03-29', '2025-04-01');
    expect(result).toMatchObject({ calls: 4, stored: 2, empty: 2, added: 94 });
    const end = ['2025-03-30T22:30:00Z', '2025-04-02T00:00:00Z'] as const;
    expect(await feeds.values('imbalance-prices', ...end, 'GB')).toMatchObject([
      { start: '2025-03-30T22:30:00Z', price: '46.00', currency: 'GBP' },
    ]);
  });

  const REMIT_ONLY = { selection: { systemPrices: false, remit: true } };
  const messagesOf = (link: string) =>
    feeds.values('outage-messages', '2025-01-01T00:00:00Z', '2025-03-01T00:00:00Z', link);

  it('reads each listed REMIT message once, in batches, and stores those about links', async () => {
    const generators = Array.from({ length: 110 }, (_, n) => remitMessage(n + 1));
    const messages = [...generators, remitMessage(111, { assetId: 'I_IEG-IFA2' })];
    const { calls } = await feeds.turnOn('elexon', elexon({}, messages), REMIT_ONLY);
    const { result } = await feeds.fetch('elexon', '2025-02-03', '2025-02-05');
    expect(result).toMatchObject({
      stored: 1,
      warnings: ['REMIT events 2025-02-05: No data: no message is listed (HTTP 200)'],
    });
    expect(calls.flatMap(({ query }) => query.getAll('messageId'))).toHaveLength(111);
    expect(await messagesOf('IFA2')).toMatchObject([
      { outages: [{ direction: 'to-gb', start: '2025-02-03T06:00:00Z', availableMw: 400 }] },
    ]);
  });

  it('finds a recent revision that moved an outage off the days fetched', async () => {
    const now = await market.now();
    const moved = remitMessage(7, { assetId: 'I_IED-VKL1', revisionNumber: 2, publishTime: now });
    await feeds.turnOn('elexon', elexon({}, [moved]), REMIT_ONLY);
    const [from, to] = [-1, 2].map((days) => iso(Date.parse(now) + days * DAY_MS).slice(0, 10));
    expect((await feeds.fetch('elexon', from, to)).status).toBe('done');
    expect(await messagesOf('VKL')).toMatchObject([{ message: 'INVENTED-7', revision: 2 }]);
  });
});

describe('JAO', () => {
  const selection = { corridors: ['NLL-BE-GB'], horizons: ['Daily'], bids: true };

  it('stays under its rate limit', async () => {
    const { pauseMs } = await feeds.view('jao');
    await feeds.turnOn('jao', limitedTo(100, jao(['2025-01-06'])), { selection, pauseMs });
    expect((await feeds.fetch('jao', '2025-01-06')).result).toMatchObject({ calls: 2, stored: 2 });
  });

  it("fetches results in ranges that it allows, then each held auction's bids once", async () => {
    const dates = ['06-01', '06-15', '06-20', '06-28', '06-29', '08-01'].map(
      (day) => `2025-${day}`,
    );
    const api = jao(dates, { '2025-06-20': { results: [] } });
    const { calls } = await feeds.turnOn('jao', api, { selection });
    const { result } = await feeds.fetch('jao', '2025-06-01', '2025-07-31');
    expect(result.warnings).toContain(
      'bids NLL-BE-GB-Daily-250615-01: No data: JAO says "No Data found"',
    );
    expect(calls.filter(({ path }) => path === '/getbids')).toHaveLength(5);

    const summer = ['2025-05-31T00:00:00Z', '2025-08-01T00:00:00Z'] as const;
    const results = await feeds.values('capacity-results', ...summer);
    expect(results.map(({ start }) => start)).toEqual(
      ['05-31', '06-14', '06-27', '06-28', '07-31'].map((day) => `2025-${day}T22:00:00Z`),
    );
    const ladders = await feeds.values('capacity-bids', ...summer);
    expect(ladders).toHaveLength(4);
    expect(ladders[3]).toMatchObject([
      { interconnector: 'NEMO', start: '2025-07-31T22:00:00Z', volumeMw: 80, price: '3.25' },
    ]);
  });

  it('finds a long product that began before the days fetched', async () => {
    await feeds.turnOn('jao', jao([]), { selection: { ...selection, horizons: ['Monthly'] } });
    expect((await feeds.fetch('jao', '2025-09-20')).status).toBe('done');
    const day = ['2025-09-20T00:00:00Z', '2025-09-21T00:00:00Z'] as const;
    expect(await feeds.values('capacity-results', ...day)).toMatchObject([
      { stage: 'long-term', start: '2025-08-31T22:00:00Z', allocatedMw: 60 },
    ]);
  });

  it('fails on a 400 that is not "No Data found"', async () => {
    const corridors = ['NLL-GB-BE', 'XX-FR-GB'];
    await feeds.turnOn('jao', jao([]), { selection: { ...selection, corridors } });
    expect((await feeds.fetch('jao', '2025-10-01')).error).toMatch(
      /^results XX-FR-GB Daily [^;]*HTTP 400.*Unknown corridor[^;]*Nothing was stored\.$/,
    );
  });
});

describe('HMRC', () => {
  it("stores each month's file as an import, and takes 404 for no data", async () => {
    await feeds.turnOn('hmrc', hmrc({ '2024-12': '1.2011', '2025-01': '1.1902' }));
    const { result } = await feeds.fetch('hmrc', '2024-12-31', '2025-02-01');
    expect(result).toMatchObject({ calls: 3, stored: 2, empty: 1 });
    expect(result.warnings).toEqual([expect.stringMatching(/^rates 2025-02: No data.*address/)]);
    const winter = ['2024-12-01T00:00:00Z', '2025-03-01T00:00:00Z'] as const;
    expect(await feeds.values('exchange-rates', ...winter)).toEqual([
      { month: '2024-12', eurPerGbp: '1.2011' },
      { month: '2025-01', eurPerGbp: '1.1902' },
    ]);

    const [path, file] = [
      `/v1/settlement/imports/${result.imports[0]}`,
      hmrcFile('2024-12', '1.2011'),
    ];
    expect(await market.analyst.get(path)).toMatchObject({
      name: 'HMRC feed: rates 2024-12',
      sha256: createHash('sha256').update(file).digest('hex'),
      sent: { by: null },
    });
    expect(String(await market.analyst.download(`${path}/file`))).toBe(file);
  });

  it('stores a reply only when it adds or revises a value', async () => {
    const bodies = ['1.1501', '1.15010', '1.1602', '1.1501'].map((rate) =>
      hmrcFile('2025-05', rate),
    );
    await feeds.turnOn('hmrc', () => ({ body: bodies.shift() }));
    const fetch = async () => (await feeds.fetch('hmrc', '2025-05-01')).result;
    expect(await fetch()).toMatchObject({ stored: 1, added: 1, revised: 0 });
    expect(await fetch()).toMatchObject({ stored: 0, unchanged: 1, imports: [] });
    expect(await fetch()).toMatchObject({ stored: 1, added: 0, revised: 1 });
    expect((await fetch()).warnings).toEqual([expect.stringContaining('repeats import')]);
  });

  it('keeps the other months when the reader refuses one', async () => {
    const page = { body: '<html><title>Down for repairs</title></html>' };
    const rates = hmrc({ '2025-07': '1.17', '2025-08': '1.18', '2025-09': '1.19' });
    await feeds.turnOn('hmrc', startingWith([undefined, page], rates));
    expect((await feeds.fetch('hmrc', '2025-07-01', '2025-09-30')).error).toMatch(
      /^rates 2025-08: .*Down for repairs.*These imports were kept: \d+, \d+\.$/,
    );
    const summer = ['2025-07-01T00:00:00Z', '2025-10-01T00:00:00Z'] as const;
    const kept = await feeds.values('exchange-rates', ...summer);
    expect(kept.map(({ month }) => month)).toEqual(['2025-07', '2025-09']);
  });
});

describe('Elia', () => {
  it('pages through both data sets, across the day when one replaced the other', async () => {
    await feeds.turnOn('elia', elia('2025-01-01'));
    const { result } = await feeds.fetch('elia', '2024-05-20', '2024-05-23');
    expect(result).toMatchObject({ calls: 2 + 3, added: 5 * 96, warnings: [] });
    const change = ['2024-05-21T21:45:00Z', '2024-05-21T22:15:00Z'] as const;
    const prices = await feeds.values('imbalance-prices', ...change, 'BE');
    expect(prices.map(({ price }) => price)).toEqual(['47.00', '134.00']);
  });

  it('asks for fewer than 10,000 records at once, and takes a count of 0 for no data', async () => {
    const { calls } = await feeds.turnOn('elia', elia('2025-01-01'));
    const { result } = await feeds.fetch('elia', '2025-02-01', '2026-01-31');
    expect(result).toMatchObject({ stored: 0, empty: calls.length });
    const spans = calls.map(({ query }) =>
      query
        .get('where')
        .match(/\d[^"]+/g)
        .map(Date.parse),
    );
    const quarterHours = spans.map(([start, end]) => (end - start) / 900_000);
    expect(Math.max(...quarterHours)).toBeLessThanOrEqual(10_000);
    expect(quarterHours.reduce((sum, count) => sum + count)).toBe(366 * 96);
  });

  it.each([
    ['an error', { status: 400, body: { message: 'The query is malformed' } }, /is malformed/],
    ['a page that is missing', { body: { total_count: 192, results: [] } }, /192 records/],
  ])('fails on %s', async (_, answer, cause) => {
    await feeds.turnOn('elia', () => answer);
    expect((await feeds.fetch('elia', '2025-02-01')).error).toMatch(cause);
  });
});
