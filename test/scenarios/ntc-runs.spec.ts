import { amountsOf, DAY_AHEAD, from, INTRADAY, LinkMonth } from '../harness/back-office';
import { SETTLEMENT, SOURCES, statementOfJob, TERMS, useBackOffice } from '../harness/back-office';
import { VERIFIED, verify } from '../harness/cli';
import { refusalOf } from '../harness/user';

const { market, freshMonth } = useBackOffice();

const GATE_1 = { stage: 'intraday', gate: 1 };
const result = (offeredMw, requestedMw, price, changes = {}) => ({
  ...{ auction: 'ID', ...GATE_1, offeredMw, requestedMw, allocatedMw: offeredMw, price },
  ...changes,
});
const longTerm = (mw, auction) =>
  result(mw, mw, '1', { auction, stage: 'long-term', gate: undefined });
const bids = (...steps) => steps.map(([volumeMw, price]) => ({ auction: 'ID', volumeMw, price }));
const missingOf = async (link) =>
  (await link.coverage()).missing.map((m) => `${m.input}: ${m.detail}`);

describe('the methods', () => {
  it('1 and 2.2: values a day-ahead cut, with losses and two exchanges, and shows its working', async () => {
    const link = await freshMonth().begin({ sendingLoss: '0.0117', receivingLoss: '0.0117' });
    const limits = await link.limit(500);
    await link.import('capacity-results', longTerm(450, 'YEAR'), longTerm(150, 'MONTH'));
    const gb = { zone: 'GB', currency: 'GBP' };
    const prices = await link.import(
      'day-ahead-prices',
      { ...gb, exchange: 'EPEX', price: '100', volumeMwh: '3000' },
      { ...gb, exchange: 'N2EX', price: '104', volumeMwh: '9000' },
      { zone: 'BE', currency: 'EUR', price: '80' },
    );

    // The spread is 103 x 1.2 x 0.9883 - 80 x 1.0117 = 41.21788.
    const statement = await link.run();
    expect(amountsOf(statement)).toEqual(['1 4121.79 EUR', '2.2 16487.15 EUR']);
    expect(statement).toMatchObject({
      ...{ status: 'preliminary', blocked: false, shadow: false },
      totals: { EUR: '20608.94', GBP: '0.00' },
    });
    expect(statement.lines[1]).toMatchObject({
      picture: { capabilityMw: 1000, nesoLimitMw: 500, remoteLimitMw: null, allocatedMw: 600 },
      working: { calculation: expect.stringContaining('= 16487.15 EUR') },
      sources: expect.arrayContaining([
        expect.objectContaining({ input: 'neso-limits', imports: [limits.id] }),
        expect.objectContaining({ input: 'day-ahead-prices', imports: [prices.id] }),
      ]),
    });
    expect(statement.imports).toContainEqual(expect.objectContaining({ sha256: prices.sha256 }));
    expect(verify(await market.owner.get(`${statement.path}/evidence`))).toEqual(VERIFIED);
  });

  it("1: waits for the Access Rules' price where the agreement names it", async () => {
    const link = await freshMonth().begin({ sources: { accessRulesPrice: 'supplied' } });
    await link.limit(500);
    await link.import('allocated-capacity', { stage: 'day-ahead', allocatedMw: 600 });
    await link.prices();
    expect(amountsOf(await link.run())).toEqual(['1 null EUR', '2.2 16000.00 EUR']);
    await link.import('access-rules-prices', { price: '7.5' });
    expect(amountsOf(await link.run())).toEqual(['1 750.00 EUR', '2.2 16000.00 EUR']);
  });

  it('2.1: reruns the coupling from order books, and prefers outcomes that are supplied', async () => {
    const terms = { capacityMw: 1000, stages: [DAY_AHEAD], sources: { coupling: 'order-books' } };
    const link = await freshMonth('NSL', 'NO2').begin(terms);
    await link.limit(700);
    expect(await missingOf(link)).toEqual([
      'order-books: GB in GBP for the day-ahead gate',
      'order-books: NO2 in EUR for the day-ahead gate',
    ]);
    const orders = (zone, currency, ...steps) =>
      steps.map(([side, volumeMw, price]) => ({
        stage: 'day-ahead',
        zone,
        currency,
        side,
        volumeMw,
        price,
      }));
    await link.import(
      'order-books',
      ...orders('GB', 'GBP', ['buy', 2000, '500'], ['sell', 1200, '90'], ['sell', 900, '100']),
      ...orders('NO2', 'EUR', ['buy', 500, '500'], ['sell', 1300, '70'], ['sell', 900, '78']),
    );
    // (90 x 1.2 - 78) x 1000 - (100 x 1.2 - 70) x 700
    expect(amountsOf(await link.run())).toEqual(['2.1 -5000.00 EUR']);

    const actual = { actualGbPrice: '100', actualRemotePrice: '70', actualFlowMw: 700 };
    const outcomes = { stage: 'day-ahead', ...actual, rerunGbPrice: '95', rerunRemotePrice: '72' };
    await link.import('coupling-outcomes', { ...outcomes, rerunFlowMw: 1400 });
    expect(await missingOf(link)).toEqual([expect.stringContaining("only this line's 300 MW")]);
    await link.import('coupling-outcomes', { ...outcomes, rerunFlowMw: 1000 });
    expect(amountsOf(await link.run())).toEqual(['2.1 7000.00 EUR']);
  });

  it("2.2: values an implicit intraday cut at that auction's prices, never the day-ahead ones", async () => {
    const link = await freshMonth('NSL', 'NO2').begin();
    await link.limit(1300, GATE_1);
    await link.prices();
    expect(await missingOf(link)).toContain('intraday-prices: NO2 IDA1 in EUR');
    await link.prices('100', '110', { auction: 'IDA1' });
    await link.prices('100', '0', { auction: 'IDA2' });
    expect(amountsOf(await link.run())).toEqual(['2.2 1000.00 EUR']);
  });

  it.each([
    // GB: (150 + 60) / 2 x 200. Belgium, for a party in surplus: -(3 x 80 + 40) / 4 x 200.
    ['position', ['3 21000.00 GBP', '3 -14000.00 EUR']],
    ['system', ['3 9000.00 GBP', '3 14000.00 EUR']],
  ])('3: weighs half hours and quarter hours, with the sign of the %s', async (sign, amounts) => {
    const link = await freshMonth().begin({ imbalanceSign: sign });
    const at = (time, minutes) => from(`${link.month}-14T17:${time}:00Z`, minutes);
    await link.limit(800, GATE_1);
    await link.import('nominations', { stage: 'day-ahead', nominatedMw: 1000 });
    const [gb, be] = [
      { zone: 'GB', currency: 'GBP' },
      { zone: 'BE', currency: 'EUR', state: 'deficit' },
    ];
    await link.import(
      'imbalance-prices',
      { ...gb, ...at('00', 30), price: '150', state: 'deficit' },
      { ...gb, ...at('30', 30), price: '60', state: 'surplus' },
      ...['00', '15', '30'].map((time) => ({ ...be, ...at(time, 15), price: '80' })),
    );
    expect(amountsOf(await link.run())).toEqual([amounts[0], '3 null EUR']);
    await link.import('imbalance-prices', {
      ...be,
      ...at('45', 15),
      price: '99',
      surplusPrice: '40',
    });
    expect(amountsOf(await link.run())).toEqual(amounts);
  });

  it('4a: needs the whole ladder, and pays only for what the day-ahead stage had not cut', async () => {
    const link = await freshMonth().begin();
    await link.limit(800);
    await link.limit(700, GATE_1);
    await link.prices();
    await link.import('nominations', { stage: 'day-ahead', nominatedMw: 500 });
    await link.import('capacity-results', result(200, 500, '6'));
    await link.import('capacity-bids', ...bids([100, '9'], [100, '6']));
    expect(await missingOf(link)).toEqual([expect.stringContaining('it has 200 MW')]);
    await link.import('capacity-bids', ...bids([100, '9'], [100, '6'], [300, '5']));
    // 200 x 40, then 300 x 5 - 200 x 6.
    expect(amountsOf(await link.run())).toEqual(['2.2 8000.00 EUR', '4a 300.00 EUR']);
  });

  it('4b: takes the median of the same CET hour over 31 days, across a clock change', async () => {
    const link = await new LinkMonth(market, '2021-04').begin();
    const hour = from('2021-04-10T17:00:00Z');
    await link.limit(600, { ...GATE_1, ...hour });
    await link.import('offered-capacity', { ...GATE_1, ...hour, offeredMw: 0 });
    const on = (start, price, changes = {}) =>
      result(price ? 10 : 0, 10, price, {
        auction: start,
        ...from(`2021-${start}:00:00Z`),
        ...changes,
      });
    await link.import(
      'capacity-results',
      ...[on('03-10T18', '4'), on('03-27T18', '0'), on('03-28T17', '30'), on('04-09T17', '1.5')],
      on('04-01T17', null),
      // Too early, another hour in winter time, the other direction and another gate.
      ...[on('03-09T18', '99'), on('03-20T17', '99')],
      ...[on('04-02T17', '99', { direction: 'from-gb' }), on('04-03T17', '99', { gate: 2 })],
    );
    expect(await missingOf(link)).toEqual([expect.stringMatching(/^intraday-results/)]);
    await link.declare('completeness', {
      sources: ['intraday-results'],
      start: '2021-03-01T00:00:00Z',
    });
    expect(amountsOf(await link.run())).toEqual(['4b 1100.00 EUR']);
  });

  it('4b: with no history, waits for every one of the agreed later days', async () => {
    const link = await new LinkMonth(market, '2019-01').begin();
    await link.limit(600, GATE_1);
    await link.import('capacity-results', result(0, 0, null));
    await link.declare('completeness', {
      sources: ['intraday-results'],
      start: '2018-12-01T00:00:00Z',
    });
    expect(await missingOf(link)).toEqual([expect.stringContaining('or agreed later days')]);
    const agreed = { ...link.hour, reason: 'Agreed with the owner' };
    await expect(link.declare('agreed-days', { ...agreed, days: ['2019-01-13'] })).rejects.toThrow(
      'not-later',
    );
    await link.declare('agreed-days', { ...agreed, days: ['2019-01-20', '2019-02-05'] });
    await link.import('capacity-results', result(9, 9, '2', from('2019-01-20T17:00:00Z')));
    expect(await missingOf(link)).toEqual([expect.stringMatching(/agreed days 2019-02-05$/)]);
    await link.import('capacity-results', result(9, 9, '3', from('2019-02-05T17:00:00Z')));
    expect(amountsOf(await link.run())).toEqual(['4b 1000.00 EUR']);
  });
});

describe('the picture', () => {
  const picturesOf = async (link) =>
    (await link.run()).lines.map((line) => ({ ...line, ...line.picture }));

  it('shares a cut with the other operator, below outages and TEC (principles D to F)', async () => {
    const link = await freshMonth().begin();
    await link.prices();
    await link.limit(875);
    await link.limit(900, { operator: 'remote' });
    expect(amountsOf(await link.run())).toEqual(['2.2 3000.00 EUR']);
    await link.import('tec-reductions', { tecMw: 950 });
    expect(amountsOf(await link.run())).toEqual(['2.2 2000.00 EUR']);
    await link.import('outages', { ...from(`${link.month}-14T17:50:00Z`, 200), availableMw: 500 });
    expect(amountsOf(await link.run())).toEqual([]);
    await link.import('capability', { capabilityMw: 885 });
    expect(amountsOf(await link.run())).toEqual(['2.2 400.00 EUR']);
  });

  it('keeps a limit until it is restated, and pays anew after a release', async () => {
    const gates = [2, 3].map((gate) => ({ ...INTRADAY, gate, limitsAt: `D-1 22:0${gate}` }));
    const link = await freshMonth().begin({ stages: [DAY_AHEAD, INTRADAY, ...gates] });
    await link.limit(800);
    await link.limit(800, { stage: 'intraday', gate: 3 });
    expect(await picturesOf(link)).toMatchObject([{ stage: 'day-ahead', nesoMw: 200 }]);
    await link.limit(null, { stage: 'intraday', gate: 2 });
    expect(await picturesOf(link)).toMatchObject([{ nesoMw: 200 }, { gate: 3, nesoMw: 200 }]);
  });

  it('derives the intraday allocation from net nominations and rights that are still open', async () => {
    const stages = [
      { ...INTRADAY, rightsOpenUntil: 2 },
      { ...INTRADAY, gate: 2, limitsAt: 'D-1 23:00' },
    ];
    const link = await freshMonth().begin({ stages });
    await link.limit(990, { stage: 'intraday', gate: 2 });
    await link.import('nominations', { stage: 'total', nominatedMw: 1 });
    expect(await missingOf(link)).toContainEqual(expect.stringContaining('do not agree'));
    await link.import('capacity-results', result(70, 90, '1'));
    await link.import(
      'nominations',
      { stage: 'long-term', nominatedMw: 400 },
      { stage: 'day-ahead', nominatedMw: 150, direction: 'from-gb' },
      { ...GATE_1, nominatedMw: 5 },
    );
    expect(await picturesOf(link)).toMatchObject([{ allocatedMw: 400 - 150 + 70 }]);
  });

  it('derives it from offered capacity, unless an offer of 0 MW hides it', async () => {
    const link = await freshMonth().begin({
      stages: [DAY_AHEAD],
      sources: { allocated: 'offered' },
    });
    await link.limit(700);
    await link.import('offered-capacity', { stage: 'day-ahead', offeredMw: 200 });
    expect(await picturesOf(link)).toMatchObject([{ allocatedMw: 500, restrictedMw: 300 }]);
    await link.import('offered-capacity', { stage: 'day-ahead', offeredMw: 0 });
    expect(await missingOf(link)).toEqual([expect.stringMatching(/^allocated-capacity/)]);
  });

  it('does not pass over a limit at a gate that the agreement does not give for that hour', async () => {
    const link = await freshMonth().begin({ stages: [{ ...INTRADAY, to: '12:00' }] });
    await link.limit(700, GATE_1);
    expect(await missingOf(link)).toEqual([expect.stringContaining('a stage for intraday gate 1')]);
  });

  it('passes over a later gate that only repeats the limit, or restates an hour that is past', async () => {
    const late = { stage: 'intraday', gate: 2, limitsAt: 'D 19:30', from: '21:00' };
    const link = await freshMonth().begin({ stages: [DAY_AHEAD, late] });
    await link.prices();
    await link.limit(700);
    const repeat = (mw, time) =>
      link.limit(mw, { stage: 'intraday', gate: 2, uploadedAt: `${link.month}-14T${time}:00Z` });
    await repeat(700, '10:00');
    expect(await missingOf(link)).toEqual([]);
    await repeat(600, '11:00');
    expect(await missingOf(link)).toHaveLength(1);
    await repeat(500, '18:30');
    expect(amountsOf(await link.run())).toEqual(['2.2 12000.00 EUR']);
  });

  it.each([
    ['capability', { capabilityMw: 0 }],
    ['allocated-capacity', { stage: 'day-ahead', allocatedMw: 900 }],
    ['access-rules-prices', { price: '1' }],
  ])('does not pass over %s that is given for half a period', async (kind, row) => {
    const link = await freshMonth().begin();
    await link.prices();
    await link.limit(500);
    await link.import('capacity-results', longTerm(600, 'YEAR'));
    await link.import(kind, { ...row, ...from(link.hour.start, 30) });
    expect(await missingOf(link)).toEqual([expect.stringContaining(`${kind}: rows for all`)]);
  });

  it("does not take an earlier gate's nominations as 0 MW where the total says otherwise", async () => {
    const link = await freshMonth().begin({
      stages: [INTRADAY, { ...INTRADAY, gate: 2, limitsAt: 'D-1 23:00' }],
    });
    await link.limit(500, { stage: 'intraday', gate: 2 });
    const rows = { 'long-term': 100, 'day-ahead': 300, total: 1000 };
    await link.import(
      'nominations',
      ...Object.entries(rows).map(([stage, nominatedMw]) => ({ stage, nominatedMw })),
    );
    expect(await missingOf(link)).toEqual([expect.stringContaining('intraday gate 1 row to-gb')]);
  });

  it('tells results that name no gate apart by the ends of their names', async () => {
    const stages = [1, 2].map((gate) => ({
      ...INTRADAY,
      gate,
      limitsAt: `D-1 22:0${gate}`,
      auctionSuffix: `-0${gate}`,
    }));
    const link = await freshMonth().begin({ stages });
    await link.limit(900, GATE_1);
    const named = (auction, offeredMw) =>
      result(offeredMw, 0, '0', { auction, gate: undefined, allocatedMw: 0 });
    await link.import('capacity-results', named('ID-02', 5));
    expect(await missingOf(link)).toEqual(['capacity-results: the result at intraday gate 1']);
    await link.import('capacity-results', named('ID-01', 900));
    expect(amountsOf(await link.run())).toEqual(['4a 0.00 EUR']);
  });

  it("counts NESO's value with a blank reason only as an analyst decides", async () => {
    const link = await freshMonth().begin();
    await link.prices();
    const header = [
      'Data Upload Time GMT',
      'Auction Type',
      'Operational Period Start Date and Time GMT',
    ];
    const flows = ['To', 'From'].flatMap((way) => [
      `Flow in MW ${way} GB`,
      `Reason For Restriction ${way} GB`,
    ]);
    const row = `${link.month}-13T08:00:00,Day Ahead,${link.month}-14T17:00:00,900,,400,No Restriction`;
    const file = `${[...header, ...flows]}\n${row}\n`;
    await market.analyst.upload(`${SETTLEMENT}/imports?interconnector=NEMO`, file).expect(201);
    expect(await missingOf(link)).toEqual([expect.stringMatching(/^limit-decision/)]);
    await link.declare('limit-decision', {
      restriction: true,
      reason: 'As the control room logged',
    });
    expect(amountsOf(await link.run())).toEqual(['2.2 4000.00 EUR']);
    await link.declare('limit-decision', { restriction: false, reason: 'It was an outage' });
    expect(amountsOf(await link.run())).toEqual([]);
  });
});

describe('alignment', () => {
  it.each([
    ['2023-03', 743, '2023-03-01T00:00:00Z', '2023-03-31T23:00:00Z'],
    ['2023-10', 745, '2023-09-30T23:00:00Z', '2023-11-01T00:00:00Z'],
  ])('settles every quarter hour of %s, which has %i hours', async (month, hours, start, end) => {
    const link = await new LinkMonth(market, month).begin({ marketTimeUnitMinutes: 15 });
    const wider = from(new Date(Date.parse(start) - 86_400_000).toISOString(), 34 * 24 * 60);
    await link.limit(999, wider);
    await link.prices('100', '80', wider);
    const { lines, totals } = await link.run();
    expect([lines.length, lines[0].start, lines.at(-1).end]).toEqual([4 * hours, start, end]);
    expect(totals.EUR).toBe(`${40 * hours}.00`);
  });

  it('averages prices that are finer than the period', async () => {
    const link = await freshMonth().begin();
    const at = (time, minutes) => from(`${link.month}-14T17:${time}:00Z`, minutes);
    const gb = { zone: 'GB', currency: 'GBP' };
    await link.limit(900);
    await link.import(
      'day-ahead-prices',
      { ...gb, exchange: 'N2EX', price: '100', volumeMwh: '3000' },
      { ...gb, exchange: 'EPEX', ...at('00', 30), price: '110', volumeMwh: '400' },
      { ...gb, exchange: 'EPEX', ...at('30', 30), price: '130', volumeMwh: '600' },
      ...['00', '15', '30', '45'].map((time) => ({
        zone: 'BE',
        currency: 'EUR',
        ...at(time, 15),
        price: time,
      })),
    );
    // ((3000 x 100 + 1000 x 120) / 4000 x 1.2 - 22.5) x 100
    expect(amountsOf(await link.run())).toEqual(['2.2 10350.00 EUR']);
  });
});

describe('coverage', () => {
  it('takes no row as unknown until its source is marked complete, and then as none', async () => {
    const link = await new LinkMonth(market, '2018-02').begin({ stages: [DAY_AHEAD] }, []);
    await link.limit(700);
    // The row also says that its hour has no limit from GB.
    expect(await link.coverage()).toMatchObject({ periods: 1344, blockedPeriods: 1343 });
    await link.declare('completeness', { sources: ['neso-limits'] });
    const unknown = ['remote-limits', 'outages', 'tec-reductions', 'long-term-results'];
    expect((await link.coverage()).missing).toMatchObject(
      unknown.map((input) => ({ input, direction: 'to-gb', periods: [link.hour] })),
    );
    const blocked = await link.run();
    expect(blocked).toMatchObject({ blocked: true, lines: [{ amount: null, ...link.hour }] });
    expect(blocked.lines[0].missing).toHaveLength(4);
    for (const step of ['review', 'invoice']) {
      const refused = market.analyst.send('POST', `${blocked.path}/${step}`);
      expect(await refusalOf(refused)).toEqual(['409 statement-blocked']);
    }

    const mark = await link.declare('completeness', { sources: SOURCES });
    expect(await missingOf(link)).toEqual(
      ['GB EPEX in GBP', 'GB N2EX in GBP', 'BE in EUR'].map((what) => `day-ahead-prices: ${what}`),
    );
    await link.prices();
    expect(await link.coverage()).toMatchObject({ complete: true, missing: [] });
    await market.analyst.does('DELETE', `${SETTLEMENT}/declarations/${mark.id}`);
    expect((await link.coverage()).complete).toBe(false);
  });

  it("is shown to a link's owner, and to no other", async () => {
    const { month } = await freshMonth().begin();
    const ask = (link) =>
      market.owner.send('GET', `${SETTLEMENT}/coverage?interconnector=${link}&month=${month}`);
    expect([(await ask('NEMO')).status, (await ask('NSL')).status]).toEqual([200, 404]);
  });
});

describe('agreements', () => {
  const noLosses = { sendingLoss: undefined, receivingLoss: undefined };

  it.each([
    ['NEMO', '2020-08', '0.013', '0.013'],
    ['NEMO', '2020-09', '0.01186', '0.01186'],
    ['VKL', '2024-06', '0', '0.037'],
  ])(
    "takes %s's losses in %s from its dated facts",
    async (code, month, sendingLoss, receivingLoss) => {
      const { path } = await (await new LinkMonth(market, month, code).begin(noLosses)).run();
      const { agreement } = (await market.auditor.get(`${path}/evidence`)).case;
      expect(agreement).toMatchObject({ regime: 'explicit', sendingLoss, receivingLoss });
    },
  );

  it('holds a statement back until an administrator confirms the loss', async () => {
    const link = await new LinkMonth(market, '2024-06', 'IFA1').begin(noLosses);
    expect((await link.run()).holds).toEqual([expect.stringContaining('confirm the loss')]);
    const [{ validFrom, interconnector, ...facts }] = await market.admin.list(
      '/v1/interconnectors/IFA1/facts',
    );
    const path = `/v1/interconnectors/IFA1/facts/${validFrom}`;
    await market.admin.does('PUT', path, { ...facts, lossConfirmed: true });
    expect(await link.run()).toMatchObject({ blocked: false, revision: 2 });
  });

  it('holds back a month that has not ended', async () => {
    const link = await new LinkMonth(market, '2090-01').begin();
    expect((await link.run()).holds).toEqual(['The month has not ended.']);
  });

  it('names every fault of its terms', async () => {
    const terms = {
      ...{ ...TERMS, ...noLosses, marketTimeUnitMinutes: 20, imbalanceSign: undefined },
      stages: [
        { stage: 'intraday', limitsAt: 'D-1 10:00' },
        { ...DAY_AHEAD, limitsAt: 'D-1 12:00' },
      ],
      sources: { coupling: 'guess' },
    };
    const request = market.admin.send(
      'PUT',
      `${SETTLEMENT}/agreements/GREENLINK/2024-01-15`,
      terms,
    );
    expect((await refusalOf(request)).map((fault) => fault.split(' ')[0])).toEqual([
      ...['422', 'imbalanceSign', 'sources.coupling', 'validFrom', 'marketTimeUnitMinutes'],
      ...[
        'sendingLoss',
        'stages[0].gate',
        'stages[0].limitsAt',
        'stages[1].stage',
        'stages[1].limitsAt',
      ],
    ]);
  });

  it('runs every link that has one, and refuses a month that none covers', async () => {
    const run = (month) => market.analyst.send('POST', `${SETTLEMENT}/runs`, { month });
    expect(await refusalOf(run('1999-01'))).toEqual(['409 no-agreement']);
    for (const code of ['BN', 'EL']) await new LinkMonth(market, '2000-02', code).begin();
    const { jobs } = (await run('2000-02').expect(201)).body;
    const statements = await Promise.all(jobs.map(({ id }) => statementOfJob(market, id)));
    expect(statements.map(({ party }) => party)).toEqual(['owner:BN', 'owner:EL']);
    expect(await market.auditor.get(`/v1/jobs/${jobs[0].id}`)).toMatchObject({ percentDone: 100 });
  });
});
