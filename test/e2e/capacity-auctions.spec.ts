import { announce, bid, clear, giveCollateral, lodge, sell } from '../harness/capacity';
import { VERIFIED, verify } from '../harness/cli';
import { useMarket } from '../harness/market';
import { faultsOf, refusalOf, SOCKET } from '../harness/user';

const market = useMarket();
beforeAll(() => giveCollateral(market, market.ash, market.birch, market.cedar));

const monthly = (period: string, offeredMw: number, more = {}) => {
  return { product: 'monthly', period, offeredMw, ...more };
};
const outcomesOf = ({ bids }) => bids.map(({ outcome, acceptedMw }) => `${outcome} ${acceptedMw}`);

it('sells a month at the marginal price, and shows each party only what is its own', async () => {
  const { ash, birch, cedar, nobody, auditor } = market;
  const { id, path, results, status } = await sell(
    market,
    monthly('2040-01', 151),
    [ash, [bid(100, '7.00'), bid(40, '3.50')]],
    [birch, [bid(10, '3.50'), bid(50, '1.00')]],
    [cedar, [bid(30, '3.50')]],
  );
  const january = { start: '2039-12-31T23:00:00Z', end: '2040-01-31T23:00:00Z' };
  expect([id, status]).toEqual(['CAP-NEMO-TO-M-2040-01-1', 'final']);
  expect(results).toEqual([
    { ...january, offeredMw: 151, requestedMw: 230, allocatedMw: 150, price: '3.50' },
  ]);

  const { bidders } = await ash.get(`${path}/result`);
  expect(bidders.map(outcomesOf)).toEqual([['accepted 100', 'shared 20']]);
  // 120 MW for 744 hours at 3.50.
  expect(bidders[0]).toMatchObject({ blocks: [bid(120, '3.50', january)], amount: '312480.00' });
  const awards = (await cedar.eventsOf(id)).filter(({ type }) => type === 'capacity.awarded');
  expect(awards.map(({ data }) => data.blocks)).toEqual([[bid(20, '3.50', january)]]);

  const curve = await nobody.get(`/v1/capacity/public/auctions/${id}/bids.csv`);
  const steps = curve.trim().split('\n').slice(1);
  expect(steps.map((line) => line.split(',').slice(2).join(' '))).toEqual([
    '7.00 100 100 100',
    '3.50 40 140 20',
    '3.50 30 170 20',
    '3.50 10 180 10',
    '1.00 50 230 0',
  ]);
  expect(await nobody.get('/v1/capacity/public/auctions.csv?period=2040-01')).toContain(
    `${january.start},${january.end},151,230,150,3.50`,
  );
  expect(verify(await auditor.get(`${path}/evidence`))).toEqual(VERIFIED);
});

it('keeps bids sealed, and shares idempotency keys between HTTP and the socket', async () => {
  const { ash, trader, nobody } = market;
  const { id, path, bidDeadline } = await announce(market, monthly('2040-02', 100));
  const bids = [bid(60, '2.00')];
  const first = await SOCKET.submit(ash, id, bids, 'one');
  expect(first).toMatchObject({ status: 'positive', version: 1, warnings: [] });
  expect(await ash.does('PUT', `${path}/bids`, { bids }, 'one')).toEqual(first);

  const refused = await SOCKET.submit(ash, id, [bid(60, '-1'), bid(41, '2'), bid(1.5, '2')]);
  expect([refused.code, ...faultsOf(refused)]).toEqual([
    'non-compliant',
    'bids[2].volumeMw wrong-type',
    'bids[0].price too-low',
    'bids[1].volumeMw above-offer',
  ]);
  for (const route of ['result', 'evidence']) {
    expect(await refusalOf(trader.send('GET', `${path}/${route}`))).toEqual(['409 window-open']);
  }
  expect(await refusalOf(trader.send('POST', `${path}/clear`))).toEqual(['409 window-open']);
  expect(await refusalOf(nobody.send('GET', `/v1/capacity/public/auctions/${id}/bids`))).toEqual([
    '409 auction-not-closed',
  ]);
  expect(await trader.get('/v1/capacity/credit/ASH')).not.toHaveProperty('openBids');

  await market.advanceTo(bidDeadline);
  expect(await SOCKET.cancel(ash, id)).toMatchObject({ code: 'deadline-passed' });
  expect(await ash.get(`${path}/bids`)).toMatchObject({ version: 1, bids: first.bids });
});

it('gives the acknowledgement again, to its own participant alone', async () => {
  const { path } = await announce(market, monthly('2040-11', 100));
  await market.ash.does('PUT', `${path}/bids`, { bids: [bid(10, '1.00')] });
  const given = await market.ash.does('PUT', `${path}/bids`, { bids: [bid(20, '2.00')] });
  const { submissionId, receivedAt, bids, receipt } = given;
  const again = `${path}/bids/acknowledgement`;
  expect(await market.ash.get(again)).toEqual({
    ...{ status: 'positive', version: 2, channel: 'platform' },
    ...{ submissionId, receivedAt, bids, receipt },
  });
  expect(await refusalOf(market.birch.send('GET', again))).toEqual(['404 not-found']);
  await market.trader.does('POST', `${path}/cancel`, { reason: 'Only a test' });
});

it('warns of too little credit, then drops the lowest-priced bids at the close', async () => {
  const dale = await market.addParticipant('DALE');
  await lodge(market, dale, '72000.00');
  const auction = await announce(market, monthly('2040-04', 100));
  // April has 720 hours. Down the ladder: 10 x 10, 30 x 4 and 40 x 1 euros an hour.
  const bids = [bid(20, '4.00'), bid(10, '10.00'), bid(10, '1.00')];
  expect(await dale.does('PUT', `${auction.path}/bids`, { bids })).toMatchObject({
    exposure: '86400.00',
    creditLimit: '72000.00',
    warnings: [expect.stringContaining('will be dropped')],
  });
  const { bidders, units } = await clear(market, auction);
  expect(outcomesOf(bidders[0])).toEqual(['no-credit 0', 'accepted 10', 'no-credit 0']);
  expect(bidders[0].bids[0].explanation).toContain('€86400.00, and the limit was €72000.00');
  expect(units[0]).toMatchObject({ requestedMw: 10, price: '0.00' });
});

it('sells the 25 hours of the long day one by one', async () => {
  const day = { product: 'day-ahead', period: '2040-10-28', offeredMw: 50 };
  const secondTwoOClock = { start: '2040-10-28T01:00:00Z' };
  const wholeDay = { start: '2040-10-27T22:00:00Z', end: '2040-10-28T23:00:00Z' };
  const { results } = await sell(
    market,
    day,
    [market.ash, [bid(50, '1.00', wholeDay)]],
    [market.birch, [bid(20, '9.00', secondTwoOClock)]],
  );
  expect(results.map(({ price }) => price)).toEqual(Array(25).fill('0.00').with(3, '1.00'));
});
