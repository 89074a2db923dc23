import { parse } from 'csv-parse/sync';
import { VERIFIED, verify } from '../harness/cli';
import { lot, NEXT_HOUR, offer, useMarket } from '../harness/market';
import { refusalOf, TRANSPORTS } from '../harness/user';

const market = useMarket();
const STATEMENTS = '/v1/settlement/trade-statements';

describe("a counterparty's month", () => {
  let auction;
  beforeAll(async () => {
    const halfHour = { start: NEXT_HOUR.start, end: '2040-01-14T18:30:00Z' };
    const sale = { type: 'bid', ...halfHour };
    auction = await market.run(
      { lots: [lot(), lot({ direction: 'sell', ...halfHour })] },
      [market.ash, [offer(150, '110.50'), offer(25, '40.01', sale), offer(3, '-12.25', sale)]],
      [market.birch, [offer(10, '120.00')]],
    );
  });

  it('shows each contracted amount as provisional, and their sum', async () => {
    const unknown = { shortfallMwh: null, defaultCharge: null, provisional: true };
    const statement = await market.ash.get(`${STATEMENTS}/2040-01/ASH`);
    expect(statement).toMatchObject({
      month: '2040-01',
      participant: 'ASH',
      currency: 'GBP',
      provisional: true,
      boughtMwh: '150.000',
      soldMwh: '14.000',
      // 16,575.00 - 500.13 + 18.38
      total: '16093.25',
      lines: [
        { trade: `${auction.id}-1-1`, energyMwh: '150.000', net: '16575.00', ...unknown },
        // 12.5 MWh at 40.01 is 500.125, and 1.5 MWh at 12.25 is 18.375.
        { trade: `${auction.id}-2-1`, energyMwh: '12.500', net: '-500.13', ...unknown },
        { trade: `${auction.id}-2-2`, energyMwh: '1.500', net: '18.38', ...unknown },
      ],
    });
    expect(verify(statement.lines[1].evidence)).toEqual(VERIFIED);
  });

  it("gives the same as CSV, with the counterparty's name kept as text", async () => {
    await market.admin.does('PATCH', '/v1/participants/ASH', { name: '=Ash, "Énergie"' });
    const rows = parse(await market.analyst.get(`${STATEMENTS}/2040-01/ASH.csv`), {
      columns: true,
    });
    expect(rows.map((row) => row['Net (GBP)'])).toEqual(['16575.00', '-500.13', '18.38']);
    expect(rows[0]).toMatchObject({
      Name: `'=Ash, "Énergie"`,
      'Default Charge (GBP)': '',
      Provisional: 'yes',
    });
  });

  it('lists every counterparty for staff, and only itself for a participant', async () => {
    const totals = async (user) =>
      (await user.list(`${STATEMENTS}/2040-01?limit=1`)).map((s) => `${s.participant} ${s.total}`);
    expect(await totals(market.approver)).toEqual(['ASH 16093.25', 'BIRCH 1200.00']);
    expect(await totals(market.birch)).toEqual(['BIRCH 1200.00']);
    for (const name of ['ASH', 'ASH.csv', 'NOBODY']) {
      const request = market.birch.send('GET', `${STATEMENTS}/2040-01/${name}`);
      expect(await refusalOf(request)).toEqual(['404 not-found']);
    }
  });

  it('is empty where there were no trades, and refuses what is no month', async () => {
    const empty = { total: '0.00', lines: [], provisional: false };
    expect(await market.ash.get(`${STATEMENTS}/2040-02/ASH`)).toMatchObject(empty);
    expect(await refusalOf(market.ash.send('GET', `${STATEMENTS}/2040-13/ASH`))).toEqual([
      '422 invalid-values',
      'month wrong-format',
    ]);
  });
});

describe('UK time', () => {
  const linesOf = async (month, user) =>
    (await user.get(`${STATEMENTS}/${month}/${user.code}`)).lines.map(
      ({ start, energyMwh, net }) => `${start} ${energyMwh} ${net}`,
    );

  /** Each transport's bidder sells 10 MW at 100.00 in every interval. */
  async function trade(intervals) {
    const auction = await market.open({ lots: intervals.map((interval) => lot(interval)) });
    const bids = intervals.map((interval) => offer(10, '100', interval));
    await TRANSPORTS[0].submit(market.ash, auction.id, bids);
    await TRANSPORTS[1].submit(market.birch, auction.id, bids);
    await market.advanceTo(auction.bidDeadline);
    await market.close(auction);
    return auction;
  }

  it('runs a window across the spring change, and settles its 23-hour day', async () => {
    const day = { start: '2040-03-25T00:00:00Z', end: '2040-03-26T00:00:00+01:00' };
    await market.advanceTo('2040-03-24T12:00:00Z');
    await trade([day]);

    await market.advanceTo('2040-03-25T00:50:00Z');
    const monthEnd = { start: '2040-03-31T23:30:00+01:00', end: '2040-04-01T01:00:00+01:00' };
    const { id, bidDeadline } = await trade([monthEnd]);
    expect([id, bidDeadline.slice(0, 16)]).toEqual(['2040_03_25-00_50', '2040-03-25T01:10']);
    expect((await market.open({ lots: [lot(monthEnd)] })).id).toBe('2040_03_25-02_10');

    for (const user of [market.ash, market.birch]) {
      expect(await linesOf('2040-03', user)).toEqual([
        '2040-03-25T00:00:00Z 230.000 23000.00',
        '2040-03-31T22:30:00Z 5.000 500.00',
      ]);
      expect(await linesOf('2040-04', user)).toEqual(['2040-03-31T23:00:00Z 10.000 1000.00']);
    }
  });

  it('keeps the repeated autumn hour apart, and settles its 25-hour day', async () => {
    await market.advanceTo('2040-10-27T12:00:00Z');
    const { id } = await trade([
      { start: '2040-10-28T00:00:00+01:00', end: '2040-10-29T00:00:00Z' },
      { start: '2040-10-28T01:00:00+01:00', end: '2040-10-28T01:00:00Z' },
      { start: '2040-10-28T01:00:00Z', end: '2040-10-28T02:00:00Z' },
    ]);
    for (const user of [market.ash, market.birch]) {
      expect(await linesOf('2040-10', user)).toEqual([
        '2040-10-27T23:00:00Z 250.000 25000.00',
        '2040-10-28T00:00:00Z 10.000 1000.00',
        '2040-10-28T01:00:00Z 10.000 1000.00',
      ]);
    }
    const rows = parse(await market.nobody.get('/v1/public/auctions.csv'), { columns: true });
    expect(rows.filter((row) => row['Auction ID'] === id).map((row) => row['Start Time'])).toEqual([
      '2040-10-27T23:00:00',
      '2040-10-28T00:00:00',
      '2040-10-28T01:00:00',
    ]);

    const evening = [{ start: '2040-10-28T18:00:00Z', end: '2040-10-28T19:00:00Z' }];
    await market.advanceTo('2040-10-28T00:15:00Z');
    const first = await trade(evening);
    await market.advanceTo('2040-10-28T01:15:00Z');
    expect([first.id, (await trade(evening)).id]).toEqual([
      '2040_10_28-01_15',
      '2040_10_28-01_15_2',
    ]);
  });
});
