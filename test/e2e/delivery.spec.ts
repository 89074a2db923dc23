import { Client } from 'pg';
import { minutesAfter, useMarket } from '../harness/market';
import { ask, span, toldOf, win } from '../harness/trades';
import { refusalOf } from '../harness/user';

const market = useMarket();
const PATH = '/v1/nominations';

function nominationFor(trade, volumeMw: unknown, changes = {}) {
  const { participant, interconnector, start, end } = trade;
  const madeAt = minutesAfter(trade.formedAt, 1);
  return {
    participant,
    interconnector,
    direction: 'to-gb',
    start,
    end,
    volumeMw,
    madeAt,
    ...changes,
  };
}

function nominate(...nominations: object[]) {
  return market.analyst.does('POST', PATH, { nominations });
}

function complete(interconnector: string, from: string, to = from) {
  return market.trader.does('POST', `${PATH}/completeness`, { interconnector, from, to });
}

async function lifeOf({ path }) {
  const { status, deliveredMw, breachMw } = await market.trader.get(path);
  return [status, deliveredMw, breachMw];
}

it('knows delivery only once the day is complete, and follows corrections', async () => {
  const trade = await win(market, market.ash, span('2040-01-10T17:00'));
  const idle = await win(market, market.birch, span('2040-01-10T17:00'));
  await market.advanceTo('2040-01-11T00:00:00Z');
  const older = nominationFor(trade, 500, { madeAt: minutesAfter(trade.openedAt, -1) });
  const quarter = nominationFor(trade, 40, span('2040-01-10T17:15', 15));
  const batch = [older, nominationFor(trade, 80), quarter];
  expect(await nominate(...batch)).toEqual({ added: 3, restated: 0, unchanged: 0, warnings: [] });
  expect(await lifeOf(trade)).toEqual(['scheduled', [null, null], [0, 0]]);

  await complete('BN', '2040-01-10');
  expect(await lifeOf(trade)).toEqual(['defaulted', [100, 80], [0, 0]]);
  expect(await lifeOf(idle)).toEqual(['defaulted', [0, 0], [0, 0]]);
  const length = await market.journalLength();
  expect(await nominate(...batch)).toMatchObject({ added: 0, restated: 0, unchanged: 3 });
  await complete('BN', '2040-01-10');
  expect(await market.journalLength()).toBe(length);

  expect(await nominate(nominationFor(trade, 100))).toMatchObject({ restated: 1 });
  expect(await lifeOf(trade)).toEqual(['delivered', [100, 100], [0, 0]]);
  await nominate(nominationFor(trade, 0));
  const told = await toldOf(market.ash, 'trade.delivery-assessed', trade);
  expect(told.map(({ deliveredMw }) => deliveredMw)).toEqual([
    [100, 80],
    [100, 100],
    [20, 0],
  ]);
  expect(await toldOf(market.birch, 'trade.delivery-assessed', trade)).toEqual([]);

  const versions = await market.ash.list(`${PATH}?day=2040-01-10`);
  expect(versions.map(({ volumeMw, version }) => `${volumeMw} v${version}`)).toEqual([
    '0 v3',
    '100 v2',
    '40 v1',
    '80 v1',
    '500 v1',
  ]);
  expect(await market.birch.list(`${PATH}?participant=ASH`)).toEqual([]);
  expect(await market.owner.list(PATH)).toEqual([]);
  const defaulted = await market.auditor.list('/v1/trades?status=defaulted&participant=BIRCH');
  expect(defaulted.map(({ id }) => id)).toEqual([idle.id]);
});

it('fills trades in order, skips test trades, and reassesses after a cancellation', async () => {
  const hour = span('2040-01-12T17:00');
  const test = await win(market, market.ash, hour, { test: true });
  const first = await win(market, market.ash, hour);
  const second = await win(market, market.ash, hour);
  const request = await ask(market.ash, first, { volumeMw: 30, end: '2040-01-12T17:30:00Z' });
  await market.advanceTo('2040-01-13T00:00:00Z');
  await nominate(nominationFor(second, 170), nominationFor(second, 20, { direction: 'from-gb' }));
  expect(await lifeOf(first)).toEqual(['scheduled', [null, null], [20, 20]]);

  await complete('BN', '2040-01-12');
  expect(await lifeOf(first)).toEqual(['delivered', [100, 100], [20, 20]]);
  expect(await lifeOf(second)).toEqual(['defaulted', [50, 50], [0, 0]]);
  expect(await lifeOf(test)).toEqual(['scheduled', [null, null], [0, 0]]);
  await market.trader.does('POST', `${request.path}/grant`);
  expect(await lifeOf(first)).toEqual(['delivered', [70, 100], [20, 20]]);
  expect(await lifeOf(second)).toEqual(['defaulted', [80, 50], [0, 0]]);
});

it("converts an owner's file from the reference point, across the spring change", async () => {
  // The short day ends at 23:00 UTC, in the middle of the buy.
  const buy = await win(market, market.cedar, span('2040-03-25T22:30'), { link: 'NEMO' });
  const sell = await win(market, market.cedar, span('2040-03-25T00:30'), {
    link: 'NEMO',
    direction: 'sell',
  });
  await market.advanceTo('2040-03-25T23:00:00Z');
  const file = [
    'Participant;Link;Direction;Start;End;Volume (MW);Made At;Measured At',
    'cedar;Nemo Link;To GB;25/03/2040 23:30;25/03/2040 24:00;101;24/03/2040 12:00;Reference point',
    'cedar;Nemo Link;To GB;26/03/2040 00:00;26/03/2040 00:30;100;24/03/2040 12:00;Reference point',
    'cedar;Nemo Link;From GB;25/03/2040 00:30;25/03/2040 02:30;50;24/03/2040 12:00;Reference point',
  ].join('\r\n');
  expect((await market.owner.upload(`${PATH}/file`, file)).body).toMatchObject({ added: 3 });
  expect((await market.owner.upload(`${PATH}/file`, file)).body).toMatchObject({ unchanged: 3 });
  const days = { interconnector: 'NEMO', from: '2040-03-25', to: '2040-03-25' };
  await market.owner.does('POST', `${PATH}/completeness`, days);

  // Each end loses 1.186%: 101 MW arrive as 99.80214, 100 as 98.814, and 50 take 50.593 from GB.
  expect(await lifeOf(buy)).toEqual(['scheduled', [100, null], [0, 0]]);
  expect(await lifeOf(sell)).toEqual(['defaulted', [50.593, 50.593], [0, 0]]);
  await market.advanceTo('2040-03-26T23:00:00Z');
  await complete('NEMO', '2040-03-26');
  expect(await lifeOf(buy)).toEqual(['defaulted', [100, 98.814], [0, 0]]);
  expect(await market.cedar.list(`${PATH}/completeness?interconnector=NEMO`)).toHaveLength(2);
});

it('waits for all 25 hours of the long day, and then for the back office', async () => {
  const trade = await win(market, market.ash, span('2040-10-28T23:00'), { link: 'VKL' });
  await market.advanceTo('2040-10-28T23:59:00Z');
  await nominate(nominationFor(trade, 103, { measuredAt: 'reference-point' }));
  await expect(complete('VKL', '2040-10-28')).rejects.toThrow('too-early');
  await market.advanceTo('2040-10-29T00:00:00Z');
  await complete('VKL', '2040-10-28');
  // All of Viking Link's 3.7% falls at the receiving end.
  expect(await market.ash.list(`${PATH}?interconnector=VKL`)).toMatchObject([{ gbMw: '99.189' }]);
  expect(await lifeOf(trade)).toEqual(['delivered', [100, 100], [0, 0]]);

  const database = new Client(market.databaseUrl);
  await database.connect();
  await database.query(
    `INSERT INTO platform.journal_inbox (type, audience, data) VALUES ('trade.settled', '{operator}', $1)`,
    [{ trade: trade.id, auction: trade.auction, participant: 'ASH' }],
  );
  await database.end();
  const settled = { status: 'settled', settledAt: expect.stringContaining('2040-10-29') };
  expect(await market.ash.get(trade.path)).toMatchObject(settled);
});

it('refuses a batch whole, naming every fault', async () => {
  const hour = span('2040-01-20T17:00');
  const trade = {
    participant: 'ASH',
    interconnector: 'BN',
    ...hour,
    formedAt: '2020-01-01T00:00:00Z',
  };
  const good = nominationFor(trade, 10);
  const length = await market.journalLength();
  const send = (user, ...nominations) => refusalOf(user.send('POST', PATH, { nominations }));
  const faulty = [
    { volumeMw: -1 },
    { participant: 'NOBODY', madeAt: '2090-01-01T00:00:00Z' },
    { interconnector: 'BritNed', start: '2040-01-20T17:05:00Z' },
    { interconnector: 'IFA1', measuredAt: 'reference-point' },
    { interconnector: 'GREENLINK', measuredAt: 'reference-point' },
    { interconnector: 'NEMO', measuredAt: 'reference-point', ...span('2020-08-31T22:30') },
    { volumeMw: 11 },
  ];
  expect(await send(market.trader, good, ...faulty.map((each) => ({ ...good, ...each })))).toEqual([
    '422 invalid-values',
    'nominations[1].volumeMw too-low',
    'nominations[2].madeAt in-the-future',
    'nominations[2].participant unknown-participant',
    'nominations[3].interconnector unknown-interconnector',
    'nominations[3].start not-on-quarter-hour',
    'nominations[4].volumeMw loss-unconfirmed',
    'nominations[5].volumeMw loss-unknown',
    'nominations[6].volumeMw loss-changes',
    'nominations[7] conflicting-rows',
  ]);
  expect(await send(market.owner, good)).toEqual(['403 wrong-party']);
  expect(await send(market.ash, good)).toEqual(['403 not-allowed']);

  const file = `Participant,Direction,Start,End,MW,Made At,Point
ASH,to-gb,20/01/2040 17:00,20/01/2040 18:00,10,01/01/2020 12:00,gb
ELM,to-gb,20/01/2040 17:00,20/01/2040 18:00,10,01/01/2020 12:00,gb`;
  const upload = (user) => refusalOf(user.upload(`${PATH}/file?interconnector=BN`, file));
  expect(await upload(market.trader)).toEqual([
    '422 file-refused',
    'row 3, Participant unknown-participant',
  ]);
  expect(await upload(market.owner)).toEqual(['403 wrong-party']);

  const mark = (user, to) =>
    refusalOf(
      user.send('POST', `${PATH}/completeness`, { interconnector: 'BN', from: '2020-01-20', to }),
    );
  expect(await mark(market.owner, '2020-01-20')).toEqual(['403 wrong-party']);
  expect(await mark(market.analyst, '2020-01-19')).toEqual([
    '422 invalid-values',
    'to before-from',
  ]);
  expect(await market.journalLength()).toBe(length);
  expect(await market.trader.list(`${PATH}?day=2040-01-20`)).toEqual([]);
});
