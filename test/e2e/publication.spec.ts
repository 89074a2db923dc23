import { parse } from 'csv-parse/sync';
import { tieline, VERIFIED, verify } from '../harness/cli';
import { lot, NEXT_HOUR, offer, useMarket } from '../harness/market';
import { HTTP, refusalOf } from '../harness/user';

const market = useMarket();

const csv = () => market.nobody.get('/v1/public/auctions.csv');
const rowsOf = async (id) =>
  parse(await csv(), { columns: true }).filter((row) => row['Auction ID'] === id);
const reasonsOf = async (id) =>
  (await market.nobody.list(`/v1/public/auctions/${id}/revisions`)).map(({ reason }) => reason);

describe('publication (Procurement Framework 8)', () => {
  it("has the portal's 23 columns, even with nothing to publish", async () => {
    expect((await csv()).trimEnd().split(',')).toEqual([
      ...['Published DateTime', 'Notes', 'Auction ID', 'Auction Lot ID', 'Buy Sell'],
      ...['Volume Required', 'Qualified IC', 'Start Time', 'End Time', 'Bid Deadline'],
      ...['Default Price', 'Clearing Price', 'Best Price', 'VWA Price', 'Cleared Volume'],
      'Total Bid Volume',
      ...['IFA1', 'BN', 'NEMO', 'IFA2', 'EL', 'VKL'].map((link) => `${link} Volume`),
      'System Flag',
    ]);
  });

  it('publishes the requirement at opening, and the results at close', async () => {
    await market.advanceTo('2039-07-01T09:00:00Z');
    const lots = [
      lot({ interconnectors: ['BN', 'NSL'] }),
      lot({ direction: 'sell', ...NEXT_HOUR }),
    ];
    const auction = await market.open({ lots, bidDeadline: '2039-07-01T11:30:00+01:00' });
    const rows = async () =>
      (await csv())
        .split('\n')
        .slice(1, -1)
        .map((row) => row.replace(/^(.{16}):\d\d/, '$1'));
    const first =
      '2039_07_01-10_00,2039_07_01-10_00-1,Buy,300,BN/NSL,2040-01-14T17:00:00,2040-01-14T18:00:00,2039-07-01T10:30:00,75.00';
    const second =
      '2039_07_01-10_00,2039_07_01-10_00-2,Sell,300,IFA1/BN,2040-01-14T18:00:00,2040-01-14T19:00:00,2039-07-01T10:30:00,75.00';
    expect(await rows()).toEqual([
      `2039-07-01T09:00,,${first},,,,,,,,,,,,`,
      `2039-07-01T09:00,,${second},,,,,,,,,,,,`,
    ]);

    const onNsl = offer(250, '30.00', { interconnectors: ['NSL'] });
    await HTTP.submit(market.ash, auction.id, [offer(100, '-15.00'), onNsl]);
    await market.advanceTo(auction.bidDeadline);
    await market.close(auction);
    expect(await rows()).toEqual([
      `2039-07-01T10:30,NSL Volume: 200,${first},30.00,-15.00,15.00,300,350,,100,,,,,`,
      `2039-07-01T10:30,,${second},,,,0,0,,,,,,,`,
    ]);
    expect(await market.nobody.list('/v1/public/auctions')).toMatchObject([
      {
        id: auction.id,
        status: 'closed',
        lots: [{ vwaPrice: '15.00', volumesMw: { BN: 100, NSL: 200 } }, { vwaPrice: null }],
      },
    ]);

    const read = JSON.parse(tieline(['read', '-'], { input: await csv() }).stdout);
    expect(read).toMatchObject({ kind: 'lots', rows: lots, warnings: [] });
  });

  it('publishes changes and a cancellation, and keeps what stood before', async () => {
    const { id, path } = await market.open();
    await market.trader.does('PATCH', `${path}/lots/1`, { volumeMw: 120 });
    await market.trader.does('POST', `${path}/cancel`, { reason: '=1+1, "wind"\nrose' });
    expect(await rowsOf(id)).toMatchObject([
      { 'Volume Required': '120', Notes: 'Cancelled: =1+1, "wind"\nrose', 'Cleared Volume': '' },
    ]);
    expect(await reasonsOf(id)).toEqual(['Opened', 'Lot 1 changed', 'Cancelled']);
    const [opened] = await market.nobody.list(`/v1/public/auctions/${id}/revisions`);
    expect(opened.lots[0].volumeMw).toBe(300);
  });

  it('corrects a published result on the record, leaving the trades alone', async () => {
    const { id, path } = await market.process({}, [market.ash, [offer(100, '12.00')]]);
    const correct = (body) =>
      market.trader.send('POST', `${path}/corrections`, { lot: 1, reason: 'Mistyped', ...body });
    expect(await refusalOf(correct({ vwaPrice: 1 }))).toEqual(['409 auction-not-closed']);
    await market.close({ path });

    const wrongLink = [{ interconnector: 'EL', volumeMw: 1 }];
    expect(await refusalOf(correct({ vwaPrice: '12' }))).toEqual([
      '422 invalid-values',
      ' no-change',
    ]);
    expect(await refusalOf(correct({ lot: 2, reason: undefined }))).toEqual([
      '422 invalid-values',
      'reason required',
      'lot no-such-lot',
    ]);
    expect(await refusalOf(correct({ cleared: wrongLink }))).toContain(
      'cleared[0].interconnector not-in-lot',
    );
    const tooMuch = { cleared: [{ interconnector: 'BN', volumeMw: 301 }], bestPrice: null };
    expect((await refusalOf(correct(tooMuch))).slice(1)).toEqual(
      ['volumeMw', 'totalBidMw', 'bestPrice'].map((path) => `${path} impossible`),
    );

    const cleared = [{ interconnector: 'IFA1', volumeMw: 90 }];
    await correct({ vwaPrice: '103.5', systemFlag: true, cleared }).expect(201);
    expect(await rowsOf(id)).toMatchObject([
      {
        Notes: 'Corrected: Mistyped',
        'VWA Price': '103.50',
        'Best Price': '12.00',
        'Cleared Volume': '90',
        'IFA1 Volume': '90',
        'BN Volume': '',
        'System Flag': 'T',
      },
    ]);
    expect(await reasonsOf(id)).toEqual(['Opened', 'Closed', 'Lot 1 corrected']);
    const { type, data } = (await market.birch.eventsOf(id)).at(-1);
    expect([type, data.changes[0]]).toEqual([
      'publication.corrected',
      { path: 'vwaPrice', from: '12.00', to: '103.50' },
    ]);
    expect(await market.ash.list(`/v1/trades?auction=${id}`)).toMatchObject([
      { price: '12.00', volumeMw: 100 },
    ]);
  });

  it('publishes bids and evidence only after the close, and only if the operator says so', async () => {
    const closed = await market.run({}, [market.ash, [offer(100, '-9.00')]]);
    const live = await market.process({}, [market.ash, [offer(100, '90')]]);
    await market.trader.does('POST', `${live.path}/clear`);
    const statuses = ({ id, path }) =>
      Promise.all(
        [
          market.nobody.send('GET', `/v1/public/auctions/${id}/bids`),
          market.nobody.send('GET', `/v1/public/auctions/${id}/bids.csv`),
          market.nobody.send('GET', `${path}/evidence`),
          market.birch.send('GET', `${path}/evidence`),
          market.analyst.send('GET', `${path}/evidence`),
          market.birch.send('GET', `${path}/evidence?clearing=1`),
        ].map(async (request) => (await request).status),
      );
    expect(await statuses(closed)).toEqual([404, 404, 401, 403, 403, 403]);

    await market.admin.does('PATCH', '/v1/settings', { publishBids: true });
    expect(await statuses(live)).toEqual([404, 404, 401, 403, 403, 403]);
    expect(await statuses(closed)).toEqual([200, 200, 200, 200, 200, 403]);
    expect(await market.nobody.list(`/v1/public/auctions/${closed.id}/bids`)).toEqual([
      { participant: 'ASH', ...offer(100, '-9.00') },
    ]);
    expect(await market.nobody.get(`/v1/public/auctions/${closed.id}/bids.csv`)).toBe(
      'Participant,Bid Type,Volume (MW),Unit,Start Time,End Time,Price (£/MWh)\n' +
        'ASH,Offer,100,BN,2040-01-14T17:00:00Z,2040-01-14T18:00:00Z,-9.00\n',
    );
    expect(verify(await market.nobody.get(`${closed.path}/evidence`))).toEqual(VERIFIED);
  });
});
