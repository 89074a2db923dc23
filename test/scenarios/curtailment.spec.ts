import { announce, bid, clear, giveCollateral } from '../harness/capacity';
import { eventually } from '../harness/eventually';
import { useMarket } from '../harness/market';
import { CAPACITY, cutsOf, grant, RightsDay, told } from '../harness/rights';
import { refusalOf } from '../harness/user';

/** All of January, on a link of 1,000 MW. Each test has a day of its own, later than the last. */
const market = useMarket();
const FROM_GB = { direction: 'from-gb' };

beforeAll(async () => {
  const { ash, birch, cedar } = market;
  await market.advanceTo('2039-12-10T09:00:00Z');
  await giveCollateral(market, ash, birch, cedar);
  const terms = `${CAPACITY}/links/NEMO/terms/2040-01-01`;
  await market.admin.does('PUT', terms, { priceBasis: 'spread' });
  await grant(market, { period: '2040-01' }, '4.00', [ash, 500], [birch, 200], [cedar, 50]);
  await grant(market, { period: '2040-01', ...FROM_GB }, '1.00', [ash, 100], [cedar, 150]);
});

function dayAndHour(date: string) {
  const day = new RightsDay(market, date);
  return [day, day.span('17:00', '18:00')] as const;
}

it('cuts open rights pro rata before the gate, and a second time only by what is still short', async () => {
  const [day, hour] = dayAndHour('2040-01-02');
  await day.pass('long-term', 'transferDeadline');
  await day.nominate(market.ash, [{ ...hour, volumeMw: 500 }]).expect(200);
  await day.limit(hour, 600);
  const { request } = await day.preview(hour);
  const confirm = () => market.trader.send('POST', `${CAPACITY}/curtailments`, request);
  const replies = await Promise.all([confirm(), confirm()]);
  expect(replies.map(({ status, body }) => body.code ?? status).sort()).toEqual([
    201,
    'no-shortage',
  ]);

  await day.limit(hour, 300);
  expect(cutsOf(await day.curtail(hour))).toEqual([
    ['before-gate security', 'ASH 200 0 0', 'BIRCH 80 0 0', 'CEDAR 20 0 0'],
  ]);
  const documents = await market.ash.list(`${CAPACITY}/rights-documents?day=${day.day}`);
  const inHour = ({ rights }) => rights.find((right) => right.start === hour.start)?.volumeMw;
  expect(documents.map(inHour)).toEqual([200, 400, undefined]);

  // Capability that comes back does not bring the rights back.
  await day.limit(hour, null);
  await day.pass('long-term');
  expect((await day.holdings(hour))[0]).toBe('ASH, bought 500, curtailed 300, nominated 200');
  expect((await day.claims(hour)).filter((claim) => claim.endsWith('4.00'))).toEqual([
    'ASH security 300 MW 60 min spread 4.00',
    'BIRCH unnominated 80 MW 60 min spread 4.00',
    'BIRCH security 120 MW 60 min spread 4.00',
    'CEDAR unnominated 20 MW 60 min spread 4.00',
    'CEDAR security 30 MW 60 min spread 4.00',
  ]);
});

it('nets opposite nominations, and calls a cut after the firmness deadline an emergency', async () => {
  const [{ ash, birch, cedar }, [day, hour]] = [market, dayAndHour('2040-01-04')];
  const both = (toGb, fromGb) => [
    { ...hour, volumeMw: toGb },
    { ...hour, ...FROM_GB, volumeMw: fromGb },
  ];
  await day.nominate(ash, both(400, 100)).expect(200);
  await day.nominate(birch, both(200, 0)).expect(200);
  await day.nominate(cedar, both(50, 150)).expect(200);
  await day.pass('long-term');
  await day.limit(hour, 250);
  const early = await day.preview(hour);

  await market.advanceTo((await day.read()).firmnessDeadline);
  const confirming = market.trader.send('POST', `${CAPACITY}/curtailments`, early.request);
  expect(await refusalOf(confirming)).toEqual(['409 preview-stale']);
  // The figures of the worked case curtailment-netting.
  expect(cutsOf(await day.curtail(hour))).toEqual([
    ['after-firmness emergency', 'ASH 0 30 90', 'BIRCH 0 0 60', 'CEDAR 0 0 0'],
  ]);
  const { nominations } = (await day.statements()).at(-1).detail;
  const stated = nominations.filter(({ start }) => start === hour.start);
  expect(stated.map((row) => `${row.stage} ${row.direction} ${row.nominatedMw}`)).toEqual([
    'long-term to-gb 650',
    'long-term from-gb 250',
  ]);
});

it('cuts and pays for only the minutes of a trip, also once it is over', async () => {
  const [day, hour] = dayAndHour('2040-01-06');
  await day.nominate(market.birch, [{ ...hour, volumeMw: 200 }]).expect(200);
  await market.advanceTo(hour.end);
  const trip = day.span('17:07', '17:28');
  await day.limit(trip, 50);
  const curtailment = await day.curtail({ ...hour, ground: 'force-majeure' });
  expect(curtailment.periods).toMatchObject([{ ...trip, reason: 'force-majeure', ratio: '0.75' }]);

  expect((await day.claims(hour)).filter((claim) => claim.endsWith('4.00'))).toEqual([
    'ASH unnominated 500 MW 39 min spread 4.00',
    'ASH unnominated 125 MW 21 min spread 4.00',
    'ASH force-majeure 375 MW 21 min spread 4.00',
    'BIRCH force-majeure 150 MW 21 min spread 4.00',
    'CEDAR unnominated 50 MW 39 min spread 4.00',
    'CEDAR unnominated 12 MW 21 min spread 4.00',
    'CEDAR force-majeure 38 MW 21 min spread 4.00',
  ]);
  const metered = `${CAPACITY}/metered-volumes.csv?interconnector=NEMO&day=${day.day}&by=half-hour`;
  // 200 MW for 9 minutes and 50 MW for 21, then 200 MW for 30.
  expect((await market.birch.get(metered)).split('\n').slice(1)).toEqual([
    'NEMO,BIRCH,to-gb,2040-01-06T17:00:00Z,2040-01-06T17:30:00Z,47.500,46.937,48.063,yes',
    'NEMO,BIRCH,to-gb,2040-01-06T17:30:00Z,2040-01-06T18:00:00Z,100.000,98.814,101.186,yes',
    '',
  ]);
});

it('finds a shortage that a later award causes, and counts resold rights once', async () => {
  const [{ ash, cedar }, [day, hour]] = [market, dayAndHour('2040-01-09')];
  await day.nominate(ash, [{ ...hour, volumeMw: 500 }]).expect(200);
  await day.pass('long-term');
  const fallback = { product: 'day-ahead', period: day.day, fallback: true };
  const auction = await announce(market, { ...fallback, offeredMw: 300, reservePrice: '12.00' });
  await clear(market, auction, [cedar, [bid(300, '12.00', hour)]]);
  expect((await day.limit(hour, 600, { cause: 'ntc-limit' })).shortages).toEqual([]);
  await market.trader.does('POST', `${auction.path}/finalise`);
  expect(await told(market.owner, 'rights.shortage-found', hour)).toMatchObject([
    { shortageMw: 200 },
  ]);

  // BIRCH's and CEDAR's 250 lapsed MW are now among CEDAR's 300, so only those are cut.
  expect(cutsOf(await day.curtail(hour))).toEqual([
    ['before-firmness security', 'ASH 0 0 125', 'CEDAR 75 0 0'],
  ]);
  await day.pass('day-ahead');
  // CEDAR's daily rights lapse too, and earn nothing. Its mean is (50 x 4 + 300 x 12) / 350.
  expect((await day.claims(hour)).filter((claim) => !claim.endsWith(' 1.00'))).toEqual([
    'ASH security 125 MW 60 min explicit 4.00',
    'BIRCH unnominated 200 MW 60 min explicit 4.00',
    'CEDAR unnominated 50 MW 60 min explicit 4.00',
    'CEDAR security 75 MW 60 min explicit 10.857142857143',
  ]);
  const { capability } = (await day.statements()).at(-1).detail;
  expect(capability.map(({ capabilityMw }) => capabilityMw)).toEqual([1000, 1000]);
});

it('finds the shortage that cancelling a closed gate leaves, where its nominations were netted', async () => {
  const [{ birch, cedar }, [day, hour]] = [market, dayAndHour('2040-01-11')];
  await day.nominate(cedar, [{ ...hour, ...FROM_GB, volumeMw: 150 }]).expect(200);
  await day.pass('long-term');
  const daily = { product: 'day-ahead', period: day.day, fallback: true };
  await grant(market, daily, '2.00', [birch, 300, hour]);
  expect((await day.limit(hour, 200)).shortages).toEqual([]);

  const cancel = `${day.path}/gates/long-term/cancel`;
  await market.trader.does('POST', cancel, { reason: 'Nominations were lost' });
  expect(await market.owner.list(`${CAPACITY}/shortages`)).toMatchObject([
    { ...hour, shortageMw: 100 },
  ]);
  expect(await day.claims(hour)).toContain('CEDAR unnominated 150 MW 60 min explicit 1.00');
  await day.curtail(hour);
});

it('curtails unnominated rights when the coupling and its fallback are both cancelled', async () => {
  const [day, hour] = dayAndHour('2040-01-13');
  await day.nominate(market.ash, [{ ...hour, volumeMw: 350 }]).expect(200);
  await day.pass('long-term');
  const { path } = await announce(market, {
    product: 'day-ahead',
    period: day.day,
    fallback: true,
  });
  await market.trader.does('POST', `${path}/cancel`, { reason: 'No time is left' });
  expect(await day.claims(hour)).toEqual([
    'ASH emergency 150 MW 60 min none 4.00',
    'ASH unnominated 100 MW 60 min explicit 1.00',
    'BIRCH emergency 200 MW 60 min none 4.00',
    'CEDAR emergency 50 MW 60 min none 4.00',
    'CEDAR unnominated 150 MW 60 min explicit 1.00',
  ]);
});

it('does the same at the gate, where they were cancelled before it', async () => {
  const [day, hour] = dayAndHour('2040-01-15');
  await market.trader.does('POST', `${day.path}/coupling-failure`, { fallbackCancelled: true });
  await day.pass('long-term');
  expect(await day.holdings(hour, 'from-gb')).toEqual([
    'ASH, bought 100, curtailed 100',
    'CEDAR, bought 150, curtailed 150',
  ]);
});

it('gives each day of a long outage the rule of its own stage', async () => {
  const day = new RightsDay(market, '2040-01-17');
  const outage = { start: '2040-01-17T22:00:00Z', end: '2040-01-20T10:00:00Z' };
  await day.nominate(market.ash, [{ ...day.span('22:00', '23:00'), volumeMw: 10 }]).expect(200);
  await day.pass('day-ahead');
  await day.limit(outage, 0);
  const { periods } = await day.curtail(outage);
  expect(periods.map(({ start, end, stage }) => [start, end, stage])).toEqual([
    [outage.start, '2040-01-17T23:00:00Z', 'after-firmness'],
    ['2040-01-17T23:00:00Z', outage.end, 'before-gate'],
  ]);
});

it('refuses a bad change of capability whole, and an owner of another link', async () => {
  const [, hour] = dayAndHour('2040-01-25');
  const before = await market.journalLength();
  const change = (user, link, body) =>
    refusalOf(user.send('POST', `${CAPACITY}/links/${link}/capability-changes`, body));
  expect(await change(market.owner, 'BN', { ...hour, capabilityMw: 0 })).toEqual([
    '403 wrong-party',
  ]);
  expect(await change(market.trader, 'ATLANTIS', { ...hour, capabilityMw: 0 })).toEqual([
    '404 not-found',
  ]);
  expect(
    await change(market.owner, 'NEMO', { start: '2040-01-25T18:00:30Z', end: hour.end }),
  ).toEqual([
    '422 invalid-values',
    'capabilityMw required',
    'start not-on-minute',
    'end end-not-after-start',
  ]);
  expect(await market.journalLength()).toBe(before);
});

it("finds the shortage that a link's lower rating causes", async () => {
  const facts = {
    regime: 'explicit',
    capacityMw: 700,
    lossFallsAt: 'both-ends',
    lossConfirmed: false,
  };
  await market.admin.does('PUT', '/v1/interconnectors/NEMO/facts/2040-01-01', facts);
  const found = { start: '2040-01-20T10:00:00Z', end: '2040-01-31T23:00:00Z', shortageMw: 50 };
  await eventually(async () => {
    expect(await told(market.trader, 'rights.shortage-found', found)).toHaveLength(1);
  });
});
