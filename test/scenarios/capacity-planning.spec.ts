import { announce, bid, finish, giveCollateral, sell } from '../harness/capacity';
import { VERIFIED, verify } from '../harness/cli';
import { minutesAfter, useMarket } from '../harness/market';
import { refusalOf } from '../harness/user';

/* The Hansa example: a yearly NTC of 400 MW, split 60 to 40. The tests follow one another. */
const market = useMarket();
const PLAN = '/v1/capacity/plans/NEMO/to-gb/2040';
const RATIOS = '/v1/capacity/ratios/NEMO/to-gb';

const ratios = (shares) => Object.entries(shares).map(([product, ratio]) => ({ product, ratio }));
const yearlyRatios = ratios({ yearly: '0.6', monthly: '0.4' });
const monthly = (month: string, more = {}) => ({
  product: 'monthly',
  period: `2040-${month}`,
  ...more,
});
const offeredBy = ({ units }) => units[0].offeredMw;
const soon = async () => minutesAfter(await market.now(), 10);

async function giveNtc(month: number, ntcMw: number) {
  return (await market.trader.does('PUT', `${PLAN}/months/${month}`, { ntcMw })).months[month - 1];
}

function refusalToAnnounce(specification) {
  const body = { interconnector: 'NEMO', direction: 'to-gb', bidDeadline: '2039-01-01T00:00:00Z' };
  return refusalOf(
    market.trader.send('POST', '/v1/capacity/auctions', { ...body, ...specification }),
  );
}

it('needs sound ratios and a yearly NTC before it offers anything', async () => {
  const { trader } = market;
  const before = await market.journalLength();
  expect(await refusalToAnnounce({ product: 'yearly', period: '2040' })).toEqual([
    '409 plan-needed',
  ]);
  expect(await refusalOf(trader.send('PUT', PLAN, { yearlyNtcMw: 400 }))).toEqual([
    '409 plan-needed',
  ]);
  const wrong = { yearlyRatios: ratios({ yearly: '0.6', weekly: '0.3' }) };
  expect(await refusalOf(trader.send('PUT', `${RATIOS}/2040-01-15`, wrong))).toEqual([
    '422 invalid-values',
    'validFrom not-first-of-month',
    'yearlyRatios[1].product unknown-choice',
    'yearlyRatios ratios-not-whole',
  ]);
  expect(await refusalOf(trader.send('PUT', PLAN, { yearlyNtcMw: 1001 }))).toEqual([
    '422 invalid-values',
    'yearlyNtcMw above-rating',
  ]);
  expect(await market.journalLength()).toBe(before);

  await trader.does('PUT', `${RATIOS}/2040-01-01`, { yearlyRatios });
  expect((await trader.does('PUT', PLAN, { yearlyNtcMw: 400 })).yearly).toEqual([
    { product: 'yearly', volumeMw: 240 },
    { product: 'monthly', volumeMw: 160 },
  ]);
});

it('names every fault of a specification', async () => {
  const day = {
    product: 'day-ahead',
    period: '2040-1-5',
    gate: 1,
    reservePrice: '-1',
    reductions: [],
  };
  expect(await refusalToAnnounce({ ...day, interconnector: 'Nemo Link' })).toEqual([
    '422 invalid-values',
    'interconnector unknown-interconnector',
    'reservePrice too-low',
    'gate not-for-product',
    'reductions not-for-product',
    'period wrong-format',
  ]);
  const reductions = [{ start: '2040-02-29T22:30:00Z', end: '2040-03-01T00:00:00Z', offeredMw: 0 }];
  expect(
    await refusalToAnnounce(monthly('02', { reductions, bidDeadline: '2040-01-31T08:00:00Z' })),
  ).toEqual([
    '422 invalid-values',
    'bidDeadline too-late',
    'reductions[0].start not-on-time-unit',
    'reductions[0] outside-period',
  ]);
  await market.admin.does('PATCH', '/v1/settings', { capacityAuctions: false });
  expect(await refusalToAnnounce(monthly('02'))).toEqual(['409 market-off']);
  await market.admin.does('PATCH', '/v1/settings', { capacityAuctions: true });
});

it('never offers the same MW twice, even to auctions announced at once', async () => {
  const { trader, ash, birch, cedar } = market;
  await giveCollateral(market, ash, birch, cedar);
  const year = { product: 'yearly', period: '2040' };
  const both = await Promise.all([announce(market, year), announce(market, year)]);
  expect(both.map(offeredBy).sort()).toEqual([0, 240]);
  for (const { path } of both) await trader.does('POST', `${path}/cancel`, { reason: 'Twice' });
  expect(offeredBy(await sell(market, year, [ash, [bid(240, '1.00')]]))).toBe(240);
});

it("gives the rulebook's ATC for each monthly NTC", async () => {
  const months = [await giveNtc(2, 400), await giveNtc(3, 600), await giveNtc(4, 300)];
  expect(months.map(({ offeredMw }) => offeredMw)).toEqual([160, 360, 60]);
  expect(await giveNtc(5, 200)).toMatchObject({ atcMw: -40, offeredMw: 0, excessMw: 40 });
  expect(offeredBy(await announce(market, monthly('03')))).toBe(360);
  const { results } = await sell(market, monthly('05'));
  expect(results).toMatchObject([{ offeredMw: 0, price: null }]);
  expect(verify(await market.ash.get(`${PLAN}/evidence`))).toEqual(VERIFIED);
});

it('draws early auctions on the reserve, and counts only what they really sold', async () => {
  const early = await sell(market, monthly('06', { offeredMw: 80 }), [
    market.birch,
    [bid(70, '1')],
  ]);
  expect(early.drawsOn).toBe('reserve');
  expect(await refusalToAnnounce(monthly('06', { offeredMw: 91 }))).toEqual([
    '422 invalid-values',
    'offeredMw above-available',
  ]);
  const later = await announce(market, monthly('06', { opensAt: await soon() }));
  expect(offeredBy(later)).toBe(90);
  expect(await giveNtc(6, 500)).toMatchObject({ allocatedMw: 310, atcMw: 190 });
  expect(await finish(market, later)).toMatchObject({
    drawsOn: 'monthly-atc',
    units: [{ offeredMw: 190 }],
  });
});

it('adds returns to the offer, pays for those that sell, and gives back the rest', async () => {
  const { ash, birch } = market;
  await giveNtc(7, 220);
  const opensAt = await soon();
  const auction = await announce(market, monthly('07', { opensAt, reservePrice: '2.00' }));
  const giveBack = (user, volumeMw) => user.send('POST', `${auction.path}/returns`, { volumeMw });
  expect(await refusalOf(giveBack(birch, 1))).toEqual(['409 insufficient-rights']);
  await giveBack(ash, 75).expect(200);
  expect(await birch.list(`${auction.path}/returns`)).toEqual([]);
  // 220 - 240 + 75.
  expect(await birch.get(auction.path)).toMatchObject({
    returnedMw: 75,
    units: [{ offeredMw: 55 }],
  });
  expect(await refusalOf(birch.send('PUT', `${auction.path}/bids`, { bids: [] }))).toEqual([
    '409 window-not-open',
  ]);
  await market.advanceTo(opensAt);
  expect(await refusalOf(giveBack(ash, 0))).toEqual(['409 too-late']);

  await finish(market, auction, [birch, [bid(30, '3.00'), bid(5, '1.00')]]);
  const [resold] = (await ash.eventsOf(auction.id)).filter(({ type }) => type === 'rights.resold');
  expect(resold.data.blocks).toMatchObject([{ volumeMw: 30, price: '2.00' }]);
  expect((await ash.get(PLAN)).months[6]).toMatchObject({ returnedMw: 30, availableMw: 0 });
});

it('gives returns back when their auction is cancelled', async () => {
  const { ash, trader } = market;
  for (let round = 0; round < 2; round += 1) {
    const { path } = await announce(market, monthly('08', { opensAt: await soon() }));
    await ash.does('POST', `${path}/returns`, { volumeMw: 240 });
    expect(offeredBy(await ash.get(path))).toBe(400);
    await trader.does('POST', `${path}/cancel`, { reason: 'Postponed' });
  }
});

it('splits the ATC with weeks from a date, and gives a week the lesser of its two months', async () => {
  const monthlyRatios = ratios({ monthly: '0.75', weekly: '0.25' });
  await market.trader.does('PUT', `${RATIOS}/2040-10-01`, { yearlyRatios, monthlyRatios });
  expect((await giveNtc(10, 441)).products).toEqual([
    { product: 'monthly', volumeMw: 150 },
    { product: 'weekly', volumeMw: 51 },
  ]);
  const acrossMonths = { product: 'weekly', period: '2040-W44' };
  expect(await refusalToAnnounce(acrossMonths)).toEqual(['409 plan-needed']);
  await giveNtc(11, 320);
  expect(offeredBy(await announce(market, acrossMonths))).toBe(20);
  expect(offeredBy(await announce(market, { product: 'weekly', period: '2040-W42' }))).toBe(51);
  expect(offeredBy(await announce(market, monthly('10')))).toBe(150);
});

it('scales winners in a reduction period, and charges only for what remains', async () => {
  const { birch, cedar } = market;
  const outage = { start: '2040-12-10T00:00:00Z', end: '2040-12-10T10:00:00Z' };
  const { path, start, end } = await sell(
    market,
    monthly('12', { offeredMw: 100, reductions: [{ ...outage, offeredMw: 45 }] }),
    [birch, [bid(70, '5.00')]],
    [cedar, [bid(50, '2.00')]],
  );
  const [{ blocks, amount }] = (await birch.get(`${path}/result`)).bidders;
  expect(blocks).toEqual([
    bid(70, '2.00', { start, end: outage.start }),
    bid(31, '2.00', outage),
    bid(70, '2.00', { start: outage.end, end }),
  ]);
  // 70 MW for 734 hours and 31 MW for 10, at 2.00.
  expect(amount).toBe('103380.00');
});

it('offers a day what the ledger and other live auctions leave, and a month what a day leaves', async () => {
  const day = { product: 'day-ahead', period: '2040-09-03' };
  expect(offeredBy(await announce(market, { ...day, offeredMw: 100 }))).toBe(100);
  const intraday = await announce(market, { ...day, product: 'intraday', gate: 2, offeredMw: 20 });
  expect(intraday).toMatchObject({ start: '2040-09-03T04:00:00Z', end: '2040-09-03T10:00:00Z' });
  expect(offeredBy(await announce(market, monthly('09')))).toBe(400 - 240 - 100 - 20);
  expect(offeredBy(await announce(market, day))).toBe(1000 - 240 - 100 - 40);
});
