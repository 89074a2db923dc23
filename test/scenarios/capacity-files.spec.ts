import { BELGIUM, bidDocument, GB, sendDocument, valuesOf } from '../harness/bid-document';
import { announce, bid, finish, giveCollateral } from '../harness/capacity';
import { tieline } from '../harness/cli';
import { useMarket } from '../harness/market';
import { refusalOf } from '../harness/user';

const market = useMarket();
beforeAll(() => giveCollateral(market, market.ash, market.birch));

const longDay = () =>
  announce(market, { product: 'day-ahead', period: '2040-10-28', offeredMw: 50 });
const put = (user, { path }, content) =>
  user.send('PUT', `${path}/bids/file`).type('application/octet-stream').send(Buffer.from(content));

describe('a table', () => {
  it('comes back from its template, with the two autumn hours apart', async () => {
    const { ash, birch } = market;
    const auction = await longDay();
    const template = (await ash.download(`${auction.path}/bids/template?format=csv`)).toString();
    const lines = template.trim().split('\n');
    expect(lines).toHaveLength(26);
    const filled = lines
      .map((line, row) => (row === 3 || row === 4 ? line.replace(/,,$/, `,${row},1.50`) : line))
      .join('\n');
    const bids = [
      bid(3, '1.50', { start: '2040-10-28T00:00:00Z', end: '2040-10-28T01:00:00Z' }),
      bid(4, '1.50', { start: '2040-10-28T01:00:00Z', end: '2040-10-28T02:00:00Z' }),
    ];
    const dryRun = await ash.upload(`${auction.path}/bids/file/check`, filled);
    expect(dryRun.body).toMatchObject({ status: 'compliant', bids });
    expect((await put(ash, auction, filled)).body).toMatchObject({ version: 1, bids });
    const read = JSON.parse(tieline(['read', '-'], { input: filled }).stdout);
    expect(read).toMatchObject({ kind: 'bids-for-capacity', rows: bids });

    expect((await refusalOf(put(birch, auction, filled)))[1]).toBe(
      'row 4, column B (Participant) wrong-participant',
    );
    expect((await refusalOf(put(ash, await longDay(), filled)))[1]).toBe(
      'row 4, column A (Capacity Auction) wrong-auction',
    );
    const workbook = await ash.download(`${auction.path}/bids/template`);
    expect(await refusalOf(put(ash, auction, workbook))).toEqual([
      '422 non-compliant',
      'file no-bids',
    ]);
  });

  it('needs only volumes and prices for a base product', async () => {
    const auction = await announce(market, {
      product: 'monthly',
      period: '2040-01',
      offeredMw: 50,
    });
    const { body } = await put(market.ash, auction, 'price;MW\r\n€ 3,50;20\r\n0;30\r\n');
    expect(body.bids).toMatchObject([bid(20, '3.50'), bid(30, '0.00')]);
  });

  it('has every fault named by its cell, and the previous set stands', async () => {
    const { ash } = market;
    const auction = await longDay();
    const table = [
      'Start,MW,Price',
      '28/10/2040 09:00 CET,30,1',
      '28/10/2040 08:00 GMT,21,-1',
      '28/10/2040 10:00,5,£2',
      '29/10/2040 10:00 CET,2.5,1',
    ].join('\n');
    expect(await refusalOf(put(ash, auction, table))).toEqual([
      '422 non-compliant',
      'row 4, column A (Start) ambiguous-time',
      'row 4, column C (Price) wrong-unit',
      'row 5, column B (MW) not-whole',
      'row 3, column C (Price) too-low',
      'row 3, column B (MW) above-offer',
      'row 5, column A (Start) no-such-unit',
    ]);
    const { rows } = (await ash.upload(`${auction.path}/bids/file/read`, table)).body;
    expect(rows.map(({ faults }) => faults.map(({ field }) => field).join())).toEqual([
      '',
      'price,volumeMw',
      'start,price',
      'volumeMw,start',
    ]);
    expect(await ash.get(`${auction.path}/bids`)).toMatchObject({ version: 0 });
  });
});

describe("ENTSO-E's documents", () => {
  it('take a set by rising revisions, and give its result', async () => {
    const { ash, birch, trader } = market;
    const auction = await longDay();
    const series = [{ points: { 1: [40, '5.00'], 2: [40, '5.00'], 3: [0, '0'], 25: [10, '1'] } }];
    const document = bidDocument(auction, series, { revision: 2 });
    const accepted = await sendDocument(ash, auction, document, 'once');
    expect([accepted.status, ...valuesOf(accepted.xml, 'code').slice(0, 2)]).toEqual([
      200,
      'A01',
      'A95',
    ]);
    expect(valuesOf(accepted.xml, 'received_MarketDocument.mRID')).toEqual(['BIDS-1']);
    expect(await sendDocument(ash, auction, document, 'once')).toEqual(accepted);
    const stale = await sendDocument(
      ash,
      auction,
      bidDocument(auction, [{ points: { 1: [1, '1'] } }]),
    );
    expect([stale.status, ...valuesOf(stale.xml, 'code')]).toEqual([409, 'A02', 'A51']);
    expect(await ash.get(`${auction.path}/bids`)).toMatchObject({
      version: 1,
      bids: [{ start: auction.start }, { volumeMw: 40 }, { end: auction.end, price: '1.00' }],
    });

    const { path } = await finish(market, auction, [
      birch,
      [bid(30, '6.00', { start: auction.start })],
    ]);
    const xml = (await ash.download(`${path}/result/document`)).toString();
    expect(valuesOf(xml, 'quantity')).toEqual(['20', '40', ...Array(22).fill('0'), '10']);
    expect(valuesOf(xml, 'amount_Price.amount').slice(0, 2)).toEqual(['5.00', '0.00']);
    expect(valuesOf(xml, 'bid_Original_MarketDocument.revisionNumber')).toEqual(['2']);
    expect([...valuesOf(xml, 'out_Domain.mRID'), ...valuesOf(xml, 'in_Domain.mRID')]).toEqual([
      BELGIUM,
      GB,
    ]);
    const ofAsh = `${path}/result/document?participant=ASH`;
    expect((await trader.download(ofAsh)).toString()).toBe(xml);
    expect(await refusalOf(birch.send('GET', ofAsh))).toEqual(['404 not-found']);
  });

  it('reject the wrong direction, block bids and excess, and let zeros cancel a set', async () => {
    const { ash } = market;
    const auction = await announce(market, {
      product: 'monthly',
      period: '2040-02',
      offeredMw: 50,
    });
    const everyHour = (mw: number) =>
      Object.fromEntries(Array.from({ length: 29 * 24 }, (_, n) => [n + 1, [mw, '2.00']]));
    const send = (series: object, revision: number) =>
      sendDocument(ash, auction, bidDocument(auction, [series], { revision }));
    expect((await send({ points: everyHour(50) }, 1)).status).toBe(200);
    const wrong = await send(
      { points: everyHour(51), into: BELGIUM, from: GB, blockBid: 'A01' },
      2,
    );
    expect([wrong.status, ...valuesOf(wrong.xml, 'code')]).toEqual([
      422,
      'A02',
      'A59',
      'A23',
      'A23',
      'A27',
    ]);
    expect((await ash.get(`${auction.path}/bids`)).bids).toMatchObject([bid(50, '2.00')]);
    await send({ points: everyHour(0) }, 2);
    expect(await ash.get(`${auction.path}/bids`)).toMatchObject({ version: 2, bids: [] });
  });
});
