import { LinkMonth, SETTLEMENT } from '../harness/back-office';
import { announce, bid, giveCollateral, sell } from '../harness/capacity';
import { VERIFIED, verify } from '../harness/cli';
import { eventually } from '../harness/eventually';
import { useMarket } from '../harness/market';
import { CAPACITY, grant, RightsDay } from '../harness/rights';
import { refusalOf } from '../harness/user';

/*
 * Days on which the usual price is not to be had, on an explicit link of 1,000 MW. ASH holds 100 MW
 * of January each way, bought at 0.01, and nominates them all unless a test says otherwise.
 */
const market = useMarket();
const MONTH = `${SETTLEMENT}/capacity-months/NEMO/2040-01`;
const FROM_GB = { direction: 'from-gb' };

beforeAll(async () => {
  const { ash, birch } = market;
  await market.advanceTo('2039-12-10T09:00:00Z');
  await giveCollateral(market, ash, birch);
  for (const direction of ['to-gb', 'from-gb']) {
    await grant(market, { period: '2040-01', direction }, '0.01', [ash, 100]);
    const standing = { interconnector: 'NEMO', direction };
    await ash.does('PUT', `${CAPACITY}/standing-nominations`, standing);
  }
});

function dayAndHour(date: string) {
  const day = new RightsDay(market, date);
  return [day, day.span('17:00', '18:00')] as const;
}

/** ASH leaves its rights unnominated in one hour, in the given directions. */
function leaveUnused(day: RightsDay, hour, ...directions: string[]) {
  const lines = async (direction: string) => {
    const { start, end } = await day.read();
    const around = [
      { start, end: hour.start },
      { start: hour.end, end },
    ];
    const blocks = directions.includes(direction) ? around : [{ start, end }];
    return blocks.map((block) => ({ ...block, direction, volumeMw: 100 }));
  };
  return Promise.all(['to-gb', 'from-gb'].map(lines)).then((both) =>
    day.nominate(market.ash, both.flat()).expect(200),
  );
}

async function owedTo(participant: string) {
  const { holders, missing } = await market.owner.get(MONTH);
  expect(missing).toEqual([]);
  const { unnominated, curtailed } = holders.find((each) => each.participant === participant);
  return { unnominated, curtailed };
}

it('pays the price first paid where an outage leaves the day-ahead auction nothing to offer', async () => {
  const [day, hour] = dayAndHour('2040-01-02');
  for (const direction of ['to-gb', 'from-gb']) await day.limit(hour, 0, { direction });
  await day.curtail(hour);
  await day.pass('long-term');
  for (const direction of ['to-gb', 'from-gb']) {
    const { results } = await sell(market, { product: 'day-ahead', period: day.day, direction });
    expect(results).toContainEqual(expect.objectContaining({ ...hour, offeredMw: 0, price: null }));
  }
  // 100 MW each way, at 0.01.
  expect(await owedTo('ASH')).toEqual({ unnominated: '0.00', curtailed: '2.00' });
  expect(verify(await market.owner.get(`${MONTH}/evidence`))).toMatchObject(VERIFIED);
});

it('weighs the prices of two day-ahead auctions for one hour by what each sold', async () => {
  const [day, hour] = dayAndHour('2040-01-04');
  await leaveUnused(day, hour, 'to-gb');
  await day.pass('long-term');
  const daily = { product: 'day-ahead', period: day.day };
  await grant(market, daily, '8.00', [market.birch, 300, hour]);
  await sell(market, daily, [market.birch, [bid(100, '1.00', hour)]]);
  // The second is undersubscribed, so (300 × 8 + 100 × 0) / 400 = 6.00, on 100 MW.
  expect(await owedTo('ASH')).toMatchObject({ unnominated: '600.00' });
});

it('keeps the price of an auction that was held, when the other direction had none', async () => {
  const [day, hour] = dayAndHour('2040-01-06');
  await leaveUnused(day, hour, 'to-gb', 'from-gb');
  await day.pass('long-term');
  await grant(market, { product: 'day-ahead', period: day.day }, '3.00', [market.birch, 50, hour]);
  const failure = `${day.path}/coupling-failure`;
  await market.trader.does('POST', failure, { fallbackCancelled: true });
  expect(await day.claims(hour)).toEqual([
    'ASH unnominated 100 MW 60 min explicit 0.01',
    'ASH emergency 100 MW 60 min none 0.01',
  ]);
  // 300 more at the auction's price, and 1 at the price first paid.
  expect(await owedTo('ASH')).toEqual({ unnominated: '900.00', curtailed: '3.00' });

  const next = new RightsDay(market, '2040-01-07');
  await next.pass('long-term');
  for (const way of [{}, FROM_GB]) {
    await sell(market, { product: 'day-ahead', period: next.day, ...way });
  }
  const path = `${next.path}/coupling-failure`;
  expect(await refusalOf(market.trader.send('POST', path, { fallbackCancelled: true }))).toEqual([
    '409 out-of-order',
  ]);
  expect(await next.read()).toMatchObject({ couplingFailed: false });
});

it('refunds daily and intraday rights whose gate is cancelled, and no others', async () => {
  const [{ birch, trader }, [day, hour]] = [market, dayAndHour('2040-01-09')];
  const morning = day.span('06:00', '07:00');
  await day.pass('long-term');
  await grant(market, { product: 'day-ahead', period: day.day }, '2.00', [birch, 30, hour]);
  const intraday = { product: 'intraday', period: day.day };
  await grant(market, { ...intraday, gate: 2 }, '7.00', [birch, 10, morning]);
  await grant(market, { ...intraday, gate: 4 }, '5.00', [birch, 20, hour]);
  await day.nominate(birch, [{ ...hour, volumeMw: 30 }], 'day-ahead').expect(200);
  await day.pass('day-ahead');
  for (const gate of ['day-ahead', 'intraday-4']) {
    await trader.does('POST', `${day.path}/gates/${gate}/cancel`, { reason: 'An outage' });
  }
  await day.pass('intraday-4');
  expect(await day.claims(hour)).toEqual([
    'BIRCH unnominated 30 MW 60 min none 2.00',
    'BIRCH unnominated 20 MW 60 min none 5.00',
  ]);
  // 30 × 2 + 20 × 5. BIRCH let the morning's 10 MW go unused by its own choice.
  expect(await owedTo('BIRCH')).toMatchObject({ unnominated: '160.00' });
});

it("counts a coupled link's day-ahead income towards the cap, once it is stated", async () => {
  const { admin, analyst, owner } = market;
  await admin.does('PUT', '/v1/interconnectors/NEMO/facts/2040-02-01', {
    ...{ regime: 'implicit', capacityMw: 1000 },
    ...{ totalLoss: '0', lossFallsAt: 'both-ends', lossConfirmed: true },
  });
  await grant(market, { period: '2040-02' }, '0.01', [market.ash, 100]);
  const [[unused, hour], [cut, outage]] = [dayAndHour('2040-02-01'), dayAndHour('2040-02-02')];
  const { start, end } = await unused.read();
  const blocks = [
    { start, end: hour.start, volumeMw: 100 },
    { start: hour.end, end, volumeMw: 100 },
  ];
  await unused.nominate(market.ash, blocks).expect(200);
  await cut.limit(outage, 0);
  await cut.curtail(outage);
  await unused.pass('long-term');
  await unused.read();
  const february = new LinkMonth(market, '2040-02');
  await february.import('exchange-rates', { month: '2040-02', eurPerGbp: '1.2' });
  for (const each of [hour, outage]) await february.prices('100', '80', each);

  // The rights bring 100 × 696 × 0.01 = 696. At a spread of 40, each of the two hours is 4,000.
  const path = `${SETTLEMENT}/capacity-months/NEMO/2040-02`;
  expect(await owner.get(path)).toMatchObject({ couplingIncome: null, cap: '0.00' });
  const state = (amount) => analyst.send('PUT', `${path}/coupling-income`, { amount });
  expect(await refusalOf(state('-1.00'))).toEqual(['422 invalid-values', 'amount too-low']);
  await state('9000.00').expect(200);
  await state('6000.00').expect(200);
  expect(await owner.get(path)).toMatchObject({
    ...{ couplingIncome: '6000.00', congestionIncome: '6696.00', cap: '2696.00' },
    holders: [{ unnominated: '4000.00', curtailed: '2696.00' }],
  });
  expect(await owner.get(MONTH)).toMatchObject({ couplingIncome: null });
});

it('frees the returns of an automatic auction whose contestation outlasts its gate', async () => {
  const { ash, birch } = market;
  const week = { product: 'weekly', period: '2040-W07', offeredMw: 0, automatic: true };
  const times = { opensAt: '2040-02-06T09:00:00Z', contestationMinutes: 60 };
  const auction = await announce(market, { ...week, ...times });
  const reaches = (status) =>
    eventually(async () => expect(await ash.get(auction.path)).toMatchObject({ status }));
  await ash.does('POST', `${auction.path}/returns`, { volumeMw: 40 });
  await market.advanceTo(auction.opensAt);
  await birch.does('PUT', `${auction.path}/bids`, { bids: [bid(40, '1.00')] });
  await market.advanceTo(auction.bidDeadline);
  await reaches('provisional');
  await birch.does('POST', `${auction.path}/contestations`, { reason: 'We meant 4 MW' });

  // The week starts on Monday the 13th.
  await new RightsDay(market, '2040-02-13').pass('long-term');
  await reaches('cancelled');
  const [tuesday, hour] = dayAndHour('2040-02-14');
  expect(await tuesday.holdings(hour)).toEqual(['ASH, bought 100, open 100']);
});
