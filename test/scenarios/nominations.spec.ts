import { announce, bid, finish, giveCollateral } from '../harness/capacity';
import { query } from '../harness/database';
import { eventually } from '../harness/eventually';
import { minutesAfter, useMarket } from '../harness/market';
import { CAPACITY, grant, RightsDay, told } from '../harness/rights';
import { win } from '../harness/trades';
import { refusalOf } from '../harness/user';

/** Rights for all of 2040 on Nemo Link. The clock only goes forward, so the tests are in order. */
const market = useMarket();
const TRANSFERS = `${CAPACITY}/transfers`;
const STANDING = `${CAPACITY}/standing-nominations`;
const CORRIDOR = { interconnector: 'NEMO', direction: 'to-gb' };
const FEBRUARY = { start: '2040-01-31T23:00:00Z', end: '2040-02-29T23:00:00Z' };

beforeAll(async () => {
  const { ash, birch, cedar } = market;
  await market.advanceTo('2039-12-01T09:00:00Z');
  await giveCollateral(market, ash, birch, cedar);
  await grant(market, { product: 'yearly', period: '2040' }, '4.00', [ash, 300], [birch, 100]);
  await grant(market, { interconnector: 'IFA1', period: '2040-01' }, '1.00', [ash, 100]);
});

const setTerms = (day: string, terms: object) =>
  market.admin.send('PUT', `${CAPACITY}/links/NEMO/terms/${day}`, terms);

describe('transfers', () => {
  const day = new RightsDay(market, '2040-01-02');
  const band = { ...CORRIDOR, ...day.span('10:00', '12:00'), receiver: 'CEDAR', volumeMw: 60 };
  const propose = (changes = {}) => market.birch.send('POST', TRANSFERS, { ...band, ...changes });
  const end = (user, { id }, step) => user.send('POST', `${TRANSFERS}/${id}/${step}`);

  it('names every fault, and stores nothing', async () => {
    await market.addParticipant('DAMSON', { interconnectors: ['BN'] });
    const before = await market.journalLength();
    const wrong = { receiver: 'DAMSON', volumeMw: 0.5, start: '2040-01-02T10:15:00Z' };
    expect(await refusalOf(propose(wrong))).toEqual([
      '422 invalid-values',
      'volumeMw wrong-type',
      'receiver not-eligible',
      'start not-on-time-unit',
    ]);
    expect(await refusalOf(propose({ interconnector: 'Nemo Link', receiver: 'BIRCH' }))).toEqual([
      '422 invalid-values',
      'interconnector unknown-interconnector',
      'receiver same-participant',
    ]);
    expect(await refusalOf(propose({ volumeMw: 101 }))).toEqual(['409 insufficient-rights']);
    expect(await market.journalLength()).toBe(before);
  });

  it('promises each MW once, until the offer is declined, withdrawn or expires', async () => {
    const { birch, cedar } = market;
    const first = (await propose().expect(201)).body;
    expect(await refusalOf(propose())).toEqual(['409 insufficient-rights']);
    expect(await refusalOf(end(cedar, first, 'withdraw'))).toEqual(['403 wrong-party']);
    await end(cedar, first, 'decline').expect(200);
    await end(birch, (await propose().expect(201)).body, 'withdraw').expect(200);

    const last = (await propose().expect(201)).body;
    expect(Date.parse(last.confirmBy) - Date.parse(last.proposed.at)).toBe(4 * 3_600_000);
    await market.advanceTo(last.confirmBy);
    expect(await refusalOf(end(cedar, last, 'confirm'))).toEqual(['409 too-late']);
    for (const user of [birch, cedar]) {
      const endings = await told(user, 'rights.transfer-ended');
      expect(endings.map(({ status }) => status)).toEqual(['declined', 'withdrawn', 'expired']);
      expect(await user.list(TRANSFERS)).toHaveLength(3);
    }
    expect(await market.ash.list(TRANSFERS)).toEqual([]);
    expect((await day.holdings(day.span('10:00', '12:00')))[1]).toBe('BIRCH, bought 100, open 100');
  });

  it('ends at the transfer deadline', async () => {
    await market.advanceTo('2039-12-31T10:00:00Z');
    expect((await propose().expect(201)).body.confirmBy).toBe('2039-12-31T11:00:00Z');
    await day.pass('long-term', 'transferDeadline');
    expect(await refusalOf(propose())).toEqual(['409 too-late']);
  });
});

describe('a gate', () => {
  it('refuses a set with every fault, and keeps the one before', async () => {
    const [{ ash }, day] = [market, new RightsDay(market, '2040-01-03')];
    const standing = [{ direction: 'to-gb', ...day.span('10:00', '12:00'), volumeMw: 50 }];
    await day.nominate(ash, standing).expect(200);
    const lines = [
      ...standing,
      { ...day.span('11:00', '13:00'), volumeMw: 1 },
      { ...day.span('14:30', '15:00'), volumeMw: 1 },
      { start: '2040-01-03T22:00:00Z', end: '2040-01-04T00:00:00Z', volumeMw: 1 },
      { ...day.span('10:00', '11:00'), direction: 'from-gb', volumeMw: 1 },
      { ...day.span('16:00', '17:00'), volumeMw: -1 },
    ];
    expect(await refusalOf(day.nominate(ash, lines))).toEqual([
      '422 invalid-values',
      'nominations[5].volumeMw too-low',
      'nominations[1] overlap',
      'nominations[2].start not-on-time-unit',
      'nominations[3].end outside-gate',
      'nominations[4].volumeMw exceeds-rights',
    ]);
    const position = await ash.get(day.nominations());
    expect(position).toMatchObject({ source: 'own', version: 1, nominations: standing });
    expect(position.units.filter(({ nominatedMw }) => nominatedMw > 0)).toMatchObject([
      { ...day.span('10:00', '11:00'), rightsMw: 300, nominatedMw: 50 },
      { ...day.span('11:00', '12:00'), rightsMw: 300, nominatedMw: 50 },
    ]);
    expect(await refusalOf(day.nominate(ash, [], 'intraday-5'))).toEqual(['404 not-found']);
  });

  it('shows a holder only its own, and an owner only its link', async () => {
    const { ash, cedar, owner } = market;
    const day = new RightsDay(market, '2040-01-03');
    const rights = (link) => `${CAPACITY}/rights?interconnector=${link}&day=${day.day}`;
    expect(await ash.list(rights('NEMO'))).toHaveLength(24);
    expect(await owner.list(rights('NEMO'))).toHaveLength(48);
    expect(await refusalOf(owner.send('GET', rights('IFA1')))).toEqual(['403 wrong-party']);
    const lists = ['ledger?', 'nominations?', 'rights-documents?'].map(
      (list) => `${CAPACITY}/${list}`,
    );
    for (const list of [...lists, `${rights('NEMO')}&`]) {
      expect(await owner.list(`${list}participant=ASH`)).not.toEqual([]);
      expect(await cedar.list(`${list}participant=ASH`)).toEqual([]);
    }
    const position = cedar.send('GET', `${day.nominations()}?participant=ASH`);
    expect(await refusalOf(position)).toEqual(['404 not-found']);
  });

  it('answers for any day that exists, and for no other', async () => {
    const read = (date) => market.ash.send('GET', new RightsDay(market, date).path);
    for (const date of ['1000-01-01', '1930-06-01', '2998-12-31']) await read(date).expect(200);
    for (const date of ['2040-02-30', '14.01.2040']) {
      expect(await refusalOf(read(date))).toEqual(['404 not-found']);
    }
  });

  it('leaves all rights unnominated when it is cancelled', async () => {
    const [{ ash, trader }, day] = [market, new RightsDay(market, '2040-01-04')];
    const hour = day.span('10:00', '11:00');
    const cancel = () =>
      trader.send('POST', `${day.path}/gates/long-term/cancel`, { reason: 'An outage' });
    await day.nominate(ash, [{ ...hour, volumeMw: 300 }]).expect(200);
    await cancel().expect(200);
    expect(await refusalOf(cancel())).toEqual(['409 gate-cancelled']);
    expect(await refusalOf(day.nominate(ash, []))).toEqual(['409 gate-cancelled']);
    expect(await told(market.birch, 'rights.gate-cancelled')).toMatchObject([{ day: day.day }]);
    await day.pass('long-term');
    expect(await day.claims(hour)).toContain('ASH unnominated 300 MW 60 min explicit 4.00');
    const begun = trader.send(
      'POST',
      `${new RightsDay(market, '2040-01-03').path}/gates/long-term/cancel`,
      { reason: 'Late' },
    );
    expect(await refusalOf(begun)).toEqual(['409 too-late']);
  });
});

describe('delivery of Scheduled Trades', () => {
  const deliveredOf = async (trade) => (await market.ash.get(trade.path)).deliveredMw;

  it('counts what was added after the auction opened, once, and after curtailment', async () => {
    const [{ ash }, day] = [market, new RightsDay(market, '2040-01-08')];
    const hour = day.span('17:00', '18:00');
    const nominate = (volumeMw) => day.nominate(ash, [{ ...hour, volumeMw }]).expect(200);
    await nominate(100);
    const trade = await win(market, ash, hour, { link: 'NEMO', volumeMw: 200 });
    for (const volumeMw of [300, 250, 250]) await nominate(volumeMw);

    // The last hour of the UK day is nominated at the first intraday gate of the next CET day.
    await market.advanceTo('2040-01-08T21:59:00Z');
    await day.read();
    expect(await deliveredOf(trade)).toEqual([null, null]);
    await market.advanceTo('2040-01-08T22:00:00Z');
    // Nobody asks about rights here. 150 MW are new, and 1.186% is lost.
    await eventually(async () => expect(await deliveredOf(trade)).toEqual([148.221, 148.221]));

    await day.limit(day.span('17:30', '18:00'), 125);
    await day.curtail(hour);
    expect(await deliveredOf(trade)).toEqual([148.221, 74.1105]);

    const sent = { ...CORRIDOR, ...hour, participant: 'ASH', volumeMw: 1, madeAt: hour.start };
    const { warnings } = await market.owner.does('POST', '/v1/nominations', {
      nominations: [sent],
    });
    expect(warnings).toEqual([expect.stringContaining('ASH also nominated')]);
  });

  it('counts intraday rights that a standing default nominates, and waits for a confirmed loss', async () => {
    const [{ ash }, day] = [market, new RightsDay(market, '2040-01-10', 'IFA1')];
    const [hour, link] = [day.span('17:00', '18:00'), { interconnector: 'IFA1' }];
    await ash.does('PUT', STANDING, { ...CORRIDOR, ...link, timeframe: 'intraday' });
    const trade = await win(market, ash, hour, { link: 'IFA1', volumeMw: 100 });
    await market.advanceTo('2040-01-10T12:00:00Z');
    await grant(market, { ...link, product: 'intraday', period: day.day, gate: 4 }, '0.50', [
      ash,
      101,
      hour,
    ]);
    expect(await told(ash, 'rights.document-issued', { gate: 'intraday-4' })).toHaveLength(1);

    await market.advanceTo('2040-01-11T00:00:00Z');
    expect((await day.read()).complete).toBe(true);
    expect(await deliveredOf(trade)).toEqual([null, null]);
    const facts = { regime: 'explicit', capacityMw: 2000, lossFallsAt: 'both-ends' };
    const confirmed = { ...facts, totalLoss: '0.0234', lossConfirmed: true };
    await market.admin.does('PUT', '/v1/interconnectors/IFA1/facts/2040-01-01', confirmed);
    // 101 MW are 99.8183 at the GB side, which is within the tolerance.
    await eventually(async () => expect(await deliveredOf(trade)).toEqual([100, 100]));
  });
});

it('resells a return at the later price, and gives it back if the auction is cancelled', async () => {
  const [{ birch, cedar, trader }, day] = [market, new RightsDay(market, '2040-02-01')];
  const returnTo = async (volumeMw) => {
    const opensAt = minutesAfter(await market.now(), 120);
    const terms = { product: 'monthly', period: '2040-02', offeredMw: 0, reservePrice: '9.00' };
    const auction = await announce(market, { ...terms, opensAt, returnsDeadline: opensAt });
    await birch.does('POST', `${auction.path}/returns`, { volumeMw });
    return auction;
  };
  const cancelled = await returnTo(100);
  expect((await day.holdings(FEBRUARY))[1]).toBe('BIRCH, bought 100, returned 100');
  await trader.does('POST', `${cancelled.path}/cancel`, { reason: 'Announced by mistake' });

  await finish(market, await returnTo(80), [cedar, [bid(50, '9.00')]]);
  expect((await day.holdings(FEBRUARY)).slice(1)).toEqual([
    'BIRCH, bought 100, returned 50, open 50',
    'CEDAR, bought 50, open 50',
  ]);
  expect(await told(birch, 'rights.resold')).toMatchObject([
    { blocks: [{ ...FEBRUARY, volumeMw: 50, price: '9.00' }] },
  ]);
});

describe('terms', () => {
  it('are refused out of order, and once a day with rights has begun its timetable', async () => {
    const late = { daysBefore: 1, time: '15:00' };
    const wrong = { timeUnitMinutes: 30, longTermGate: late, intradayGateStarts: ['06:00'] };
    expect(await refusalOf(setTerms('2040-10-01', wrong))).toEqual([
      '422 invalid-values',
      'firmnessDeadline out-of-order',
      'dayAheadGate out-of-order',
      'timeUnitMinutes unknown-choice',
      'intradayGateStarts out-of-order',
    ]);
    expect(await refusalOf(setTerms('2040-01-12', { timeUnitMinutes: 15 }))).toEqual([
      '409 too-late',
    ]);
    const { current, saved } = await market.ash.get(`${CAPACITY}/links/NEMO/terms`);
    expect([current.validFrom, current.timeUnitMinutes, saved]).toEqual([null, 60, []]);
  });

  it('hold from their day, and do not go back to hours under quarter-hour rights', async () => {
    await setTerms('2040-10-01', { timeUnitMinutes: 15, priceBasis: 'spread' }).expect(200);
    const quarter = new RightsDay(market, '2040-12-05').span('10:15', '10:30');
    const band = { ...CORRIDOR, ...quarter, receiver: 'CEDAR', volumeMw: 1 };
    const { id } = await market.ash.does('POST', TRANSFERS, band);
    const coarser = () => refusalOf(setTerms('2040-12-01', { timeUnitMinutes: 60 }));
    expect(await coarser()).toEqual(['409 out-of-order']);
    await market.cedar.does('POST', `${TRANSFERS}/${id}/confirm`);
    expect(await coarser()).toEqual(['409 out-of-order']);
  });
});

describe('a year of standing nominations', () => {
  let second;
  beforeAll(async () => {
    const { ash, birch } = market;
    await ash.does('PUT', STANDING, { ...CORRIDOR, percent: 75 });
    const { id } = await birch.does('PUT', STANDING, CORRIDOR);
    expect(await refusalOf(ash.send('DELETE', `${STANDING}/${id}`))).toEqual(['404 not-found']);
    await new RightsDay(market, '2040-06-01').nominate(ash, []).expect(200);
    second = await market.startInstance();

    await market.advanceTo('2040-12-01T12:00:00Z');
    await birch.at(second.url).does('DELETE', `${STANDING}/${id}`);
    await market.advanceTo('2041-01-02T00:00:00Z');
    const lastDay = new RightsDay(market, '2040-12-31').path;
    await Promise.all([ash.get(lastDay), ash.at(second.url).get(lastDay)]);
    await market.journalLength();
  });

  it('completes each day once, whichever instance comes to it', async () => {
    const days = await query(
      market.databaseUrl,
      `SELECT count(*)::int AS times FROM platform.journal
       WHERE type = 'rights.day-stated' AND data->>'interconnector' = 'NEMO'
         AND data->>'complete' = 'true' AND data->>'day' >= '2040-02-01' GROUP BY data->>'day'`,
    );
    expect(days).toEqual(Array(335).fill({ times: 1 }));
    expect(second.output.stderr).not.toContain('"level":"error"');
  });

  it.each([
    ['2040-03-25', 23, 60],
    ['2040-07-01', 24, 60],
    ['2040-10-28', 100, 15],
  ])('claims for every time unit of %s', async (date, count, minutes) => {
    const { claims } = (await new RightsDay(market, date).statements()).at(-1).detail;
    const claim = { participant: 'ASH', reason: 'unnominated', volumeMw: 75, minutes };
    expect(claims).toEqual(Array(count).fill(expect.objectContaining(claim)));
  });

  it("yields to the holder's own empty set, and ends only for gates that are still open", async () => {
    const holdingsOn = (date) => {
      const day = new RightsDay(market, date);
      return day.holdings(day.span('10:00', '11:00'));
    };
    expect((await holdingsOn('2040-06-01'))[0]).toBe('ASH, bought 300, lapsed 300');
    expect((await holdingsOn('2040-12-02'))[1]).toBe('BIRCH, bought 100, nominated 100');
    expect((await holdingsOn('2040-12-03'))[1]).toBe('BIRCH, bought 100, lapsed 100');
  });
});
