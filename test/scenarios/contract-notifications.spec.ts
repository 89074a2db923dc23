import { setTimeout as sleep } from 'node:timers/promises';
import { startTieline } from '../harness/cli';
import { createDatabase } from '../harness/database';
import { eventually } from '../harness/eventually';
import { ADMIN_KEY, Market, offer, useMarket } from '../harness/market';
import { ask, span, toldOf, win } from '../harness/trades';
import { refusalOf, User } from '../harness/user';

const market = useMarket();
const PATH = '/v1/contract-notifications';
const SETTINGS = { senderId: 'OPERATOR', recipientId: 'UKDC', live: false };
const KEY = 'SECRET-KEY';

function authorise(code: string, authorisationId: string, operatorIsParty: number) {
  const body = { authorisationId, authorisationKey: KEY, operatorIsParty };
  return market.admin.send('PUT', `/v1/participants/${code}/ecvn-authorisation`, body);
}

const build = () => market.trader.does('POST', PATH);
const latest = async (day: string) => (await market.trader.list(`${PATH}?day=${day}`))[0];
const statusOf = async ({ path }) => (await market.trader.get(path)).status;

function decide({ sequence }, accepted = true) {
  return market.trader.does('POST', `${PATH}/${sequence}/outcome`, { accepted });
}

async function recordsOf({ sequence }) {
  return (await market.trader.download(`${PATH}/${sequence}/file`)).toString().split('\n');
}

/** How many periods there are, then those that are not zero. */
function periodsOf({ volumesMwh }) {
  const filled = volumesMwh.flatMap((mwh, n) => (mwh === '0.000' ? [] : `${n + 1}: ${mwh}`));
  return [volumesMwh.length, ...filled];
}

async function cancel(user, trade, part = {}) {
  await market.trader.does('POST', `${(await ask(user, trade, part)).path}/grant`);
}

it('closes without settings, and builds the file once they are there', async () => {
  const trade = await win(market, market.ash, span('2040-01-10T17:00'), { volumeMw: 125 });
  await win(market, market.ash, span('2040-01-10T09:00'), { test: true });
  expect(await build()).toEqual({ notifications: [], missing: ['The ECVN settings'] });
  const unsafe = { senderId: 'A|B', recipientId: 'UK\nDC', live: true };
  expect(await refusalOf(market.admin.send('PUT', '/v1/ecvn-settings', unsafe))).toEqual([
    '422 invalid-values',
    'senderId wrong-format',
    'recipientId wrong-format',
    'live sandbox',
  ]);
  await market.admin.does('PUT', '/v1/ecvn-settings', SETTINGS);
  expect((await build()).missing).toEqual(['The ECVN authorisation of ASH']);
  expect((await authorise('ASH', '101', 2)).body).toEqual({
    authorisationId: '101',
    operatorIsParty: 2,
  });
  expect(await refusalOf(authorise('BIRCH', '101', 1))).toEqual(['409 already-exists']);
  await authorise('BIRCH', '102', 1).expect(200);

  const [file] = (await build()).notifications;
  expect(file).toMatchObject({
    sequence: 1,
    participant: 'ASH',
    day: '2040-01-10',
    status: 'pending',
  });
  expect(periodsOf(file)).toEqual([48, '35: 62.500', '36: 62.500']);
  const records = await recordsOf(file);
  expect(records[0]).toMatch(/^AAA\|E0041001\|D\|\d{14}\|EN\|OPERATOR\|EC\|UKDC\|1\|TEST\|$/);
  expect(records[1]).toBe(`EDN|101|${KEY}|101|TL20400110|20400110|20400110|`);
  expect(records[36]).toBe('CD9|35|62.500|');
  expect(records[50]).toMatch(/^ZZZ\|51\|\d+\|$/);
  expect((await build()).notifications).toEqual([]);

  await decide(file, false);
  expect(await statusOf(trade)).toBe('scheduled');
  await expect(decide(file)).rejects.toThrow('out-of-order');
  const [again] = (await build()).notifications;
  expect(again).toMatchObject({ sequence: 2, replaces: 1, reference: 'TL20400110' });
  await decide(again);
  expect(await statusOf(trade)).toBe('notified');
  expect(await toldOf(market.ash, 'trade.notified', trade)).toHaveLength(1);
});

it('shows a counterparty its own volumes, never the key, and answers its flag', async () => {
  const { ash, birch, trader, auditor } = market;
  const shown = [
    await ash.list(PATH),
    await auditor.list('/v1/journal'),
    await ash.get('/v1/participants/ASH/ecvn-authorisation'),
  ];
  expect(shown[0]).toHaveLength(2);
  expect(JSON.stringify(shown)).not.toContain(KEY);
  expect(await birch.list(PATH)).toEqual([]);

  const [flag, answer] = [{ reason: 'We hold 60 MWh' }, { answer: '125 MW is 62.5 MWh' }];
  const length = await market.journalLength();
  expect(await refusalOf(ash.send('GET', `${PATH}/2/file`))).toEqual(['403 not-allowed']);
  expect(await refusalOf(birch.send('POST', `${PATH}/2/flag`, flag))).toEqual(['404 not-found']);
  expect(await refusalOf(trader.send('POST', `${PATH}/2/answer`, answer))).toEqual([
    '409 out-of-order',
  ]);
  expect(await market.journalLength()).toBe(length);
  await ash.does('POST', `${PATH}/2/flag`, flag);
  expect(await refusalOf(ash.send('POST', `${PATH}/2/flag`, flag))).toEqual(['409 out-of-order']);
  await trader.does('POST', `${PATH}/2/answer`, answer);
  expect((await ash.get(`${PATH}/2`)).flags).toMatchObject([{ ...flag, ...answer }]);
});

it('nets the 46 periods of the short day, and replaces the file after each change', async () => {
  const day = '2040-03-25';
  const buy = await win(market, market.birch, span(`${day}T01:00`));
  const first = await latest(day);
  const sell = await win(market, market.birch, span(`${day}T01:30`), {
    direction: 'sell',
    volumeMw: 30,
    link: 'NEMO',
  });
  expect(periodsOf(await latest(day))).toEqual([46, '3: -50.000', '4: -35.000', '5: 15.000']);
  await decide(first);
  expect([await statusOf(buy), await statusOf(sell)]).toEqual(['notified', 'scheduled']);

  await authorise('BIRCH', '202', 1).expect(200);
  await cancel(market.birch, buy, { volumeMw: 40 });
  const third = await latest(day);
  expect(periodsOf(third)).toEqual([46, '3: -30.000', '4: -15.000', '5: 15.000']);
  expect((await recordsOf(third))[1]).toBe(`EDN|202|${KEY}|102|TL20400325|20400325|20400325|`);
  expect(await statusOf(buy)).toBe('scheduled');
  await decide(third);
  expect([await statusOf(buy), await statusOf(sell)]).toEqual(['notified', 'notified']);
});

it('needs a file for each day of a trade, with 50 periods on the long day', async () => {
  const trade = await win(market, market.ash, span('2040-10-28T23:30'));
  const [long, next] = [await latest('2040-10-28'), await latest('2040-10-29')];
  expect([periodsOf(long), periodsOf(next)]).toEqual([
    [50, '50: 50.000'],
    [48, '1: 50.000'],
  ]);
  await decide(long);
  expect(await statusOf(trade)).toBe('scheduled');
  await decide(next);
  expect(await statusOf(trade)).toBe('notified');
  const sequences = (await market.auditor.list(PATH)).map(({ sequence }) => sequence);
  expect(sequences).toEqual([7, 6, 5, 4, 3, 2, 1]);
});

it('warns once of a trade or a removal that is not accepted, with two instances', async () => {
  const [day, hour] = ['2040-11-05', span('2040-11-05T17:00')];
  const removed = await win(market, market.ash, hour);
  await decide(await latest(day));
  await cancel(market.ash, removed);
  const removal = await latest(day);
  expect(periodsOf(removal)).toEqual([48]);
  const unsent = await win(market, market.cedar, hour);
  await market.startInstance();
  const warnings = () => market.trader.list('/v1/trade-warnings');
  await market.advanceTo(`${day}T15:29:00Z`);
  expect(await warnings()).toEqual([]);

  await market.advanceTo(`${day}T15:30:00Z`);
  expect(await warnings()).toMatchObject([
    { trade: removed.id, awaiting: 'removal', start: hour.start },
    { trade: unsent.id, awaiting: 'notification', start: hour.start },
  ]);
  const told = () => toldOf(market.trader, 'trade.warning', unsent);
  await eventually(async () => expect(await told()).toHaveLength(1));
  await decide(removal);
  expect(await warnings()).toMatchObject([{ trade: unsent.id }]);
  // Long enough for both instances to look again.
  await sleep(1100);
  expect(await told()).toHaveLength(1);
  expect(await toldOf(market.cedar, 'trade.warning', unsent)).toEqual([]);
});

it('notifies again when the parties were the wrong way round', async () => {
  const fir = await market.addParticipant('FIR');
  await authorise('FIR', '77', 1).expect(200);
  const trade = await win(market, fir, span('2050-01-14T00:00'));
  const wrong = await latest('2050-01-14');
  await decide(wrong);
  await authorise('FIR', '77', 2).expect(200);
  const right = await latest('2050-01-14');
  expect([wrong.volumesMwh[0], right.volumesMwh[0], await statusOf(trade)]).toEqual([
    '-50.000',
    '50.000',
    'scheduled',
  ]);
  await decide(right);
  expect(await statusOf(trade)).toBe('notified');
});

it('notifies again when a real market goes live', async () => {
  const settings = { DATABASE_URL: await createDatabase(), TIELINE_ADMIN_KEY: ADMIN_KEY };
  const real = new Market();
  real.server = await startTieline(['serve', '--app', 'acp'], settings);
  real.admin = new User(real.server.url, ADMIN_KEY);
  real.trader = await real.addUser({ role: 'trader' });
  const { admin, trader } = real;
  const elm = await real.addParticipant('ELM');
  const authorisation = { authorisationId: '1', authorisationKey: KEY, operatorIsParty: 1 };
  await admin.does('PUT', '/v1/participants/ELM/ecvn-authorisation', authorisation);
  await admin.does('PUT', '/v1/ecvn-settings', SETTINGS);
  const bidDeadline = new Date(Date.now() + 5000).toISOString();
  const auction = await real.open({ bidDeadline, shortWindowReason: 'Its clock cannot be moved' });
  await elm.does('PUT', `${auction.path}/bids`, { bids: [offer(100, '90.00')] });
  await eventually(() => real.close(auction));
  await trader.does('POST', `${PATH}/1/outcome`, { accepted: true });
  expect(await elm.list('/v1/trades')).toMatchObject([{ status: 'notified' }]);

  await admin.does('PUT', '/v1/ecvn-settings', { ...SETTINGS, live: true });
  expect(await elm.list('/v1/trades')).toMatchObject([{ status: 'scheduled' }]);
  await trader.does('POST', PATH);
  expect((await trader.download(`${PATH}/2/file`)).toString()).toContain('|2|OPER|\n');
});
