import { createHash } from 'node:crypto';
import { VERIFIED, verify } from '../harness/cli';
import { query } from '../harness/database';
import { HOUR, lot, offer, useMarket } from '../harness/market';
import { refusalOf } from '../harness/user';

const market = useMarket();
const sha256 = (text) => createHash('sha256').update(text).digest('hex');

const processed = () =>
  market.process(
    {},
    [market.ash, [offer(200, '120.00', { interconnectors: ['IFA1'] })]],
    [market.birch, [offer(10, '999.00'), offer(150, '110.50')]],
    [market.cedar, [offer(100, '130.00')]],
  );

// (150 x 110.50 + 150 x 120.00) / 300
const RESULT = {
  number: 1,
  clearedMw: 300,
  totalBidMw: 460,
  bestPrice: '110.50',
  clearingPrice: '120.00',
  vwaPrice: '115.25',
};

describe('clearing and close (Procurement Framework 6.29-6.43)', () => {
  it('makes a provisional result that only staff see, and forms no trade', async () => {
    const { id, path } = await processed();
    const close = market.trader.send('POST', `${path}/close`);
    expect(await refusalOf(close)).toEqual(['409 clearing-needed']);
    expect(await market.trader.does('POST', `${path}/clear`)).toMatchObject({
      lots: [RESULT],
      trades: [
        {
          lot: 1,
          bid: 'BIRCH:2',
          participant: 'BIRCH',
          interconnector: 'BN',
          volumeMw: 150,
          price: '110.50',
        },
        {
          lot: 1,
          bid: 'ASH:1',
          participant: 'ASH',
          interconnector: 'IFA1',
          volumeMw: 150,
          price: '120.00',
        },
      ],
    });
    expect(await market.trader.list(`/v1/trades?auction=${id}`)).toEqual([]);
    const seen = [await market.cedar.get(path), await market.cedar.eventsOf(id)];
    seen.push(await market.nobody.get(`/v1/public/auctions/${id}`));
    expect(JSON.stringify(seen)).not.toMatch(/110\.50|cleared|"seed"/);
  });

  it('records each look at the bids before the close', async () => {
    const { id, path } = await processed();
    await market.trader.does('POST', `${path}/clear`);
    await market.analyst.get(`${path}/clearings`);
    await market.auditor.get(`${path}/evidence`);
    expect((await market.admin.list(`/v1/journal?auction=${id}`)).slice(-3)).toMatchObject([
      { type: 'auction.cleared', actor: { role: 'trader' } },
      { type: 'auction.bids-viewed', actor: { role: 'analyst' } },
      { type: 'auction.bids-viewed', actor: { role: 'auditor' } },
    ]);
  });

  it('forms the trades once, however many closes race', async () => {
    const { id, path } = await processed();
    await market.trader.does('POST', `${path}/clear`);
    const closes = await Promise.all(
      [1, 2, 3, 4, 5].map(() => market.trader.send('POST', `${path}/close`)),
    );
    expect(closes.map(({ body }) => body.code ?? body.status).sort()).toEqual([
      ...Array(4).fill('auction-closed'),
      'closed',
    ]);
    const common = { lot: 1, direction: 'buy', volumeMw: 150, ...HOUR, status: 'scheduled' };
    expect(await market.trader.list(`/v1/trades?auction=${id}&limit=1`)).toMatchObject([
      { ...common, id: `${id}-1-1`, participant: 'BIRCH', interconnector: 'BN', price: '110.50' },
      { ...common, id: `${id}-1-2`, participant: 'ASH', interconnector: 'IFA1', price: '120.00' },
    ]);
    for (const [step, body] of [['clear'], ['cancel', { reason: 'Too late' }]]) {
      const request = market.trader.send('POST', `${path}/${step}`, body);
      expect(await refusalOf(request)).toEqual(['409 auction-closed']);
    }
  });

  it('tells winners their own trades, and everyone the close', async () => {
    const auction = await processed();
    await market.close(auction);
    const told = async (user) =>
      (await user.eventsOf(auction.id)).slice(2).map(({ type, data }) => [type, data.participant]);
    expect(await told(market.ash)).toEqual([
      ['trade.scheduled', 'ASH'],
      ['auction.closed', undefined],
    ]);
    expect(await told(market.cedar)).toEqual([['auction.closed', undefined]]);
    expect(JSON.stringify(await market.cedar.eventsOf(auction.id))).not.toMatch(
      /ASH|BIRCH|999\.00/,
    );

    const tradesOf = (user) => user.list(`/v1/trades?auction=${auction.id}`);
    expect(await tradesOf(market.ash)).toMatchObject([{ participant: 'ASH' }]);
    expect([await tradesOf(market.cedar), await tradesOf(market.owner)]).toEqual([[], []]);
    expect((await market.cedar.get(auction.path)).lots).toMatchObject([RESULT]);
  });

  it('reveals the seed that it committed to, which decides a tie', async () => {
    const bidders = [market.ash, market.birch, market.cedar];
    const sets = bidders.map((user) => [user, [offer(300, '90')]]);
    const { id, path, seedHash } = await market.process({}, ...sets);
    await market.close({ path });
    const { seed } = await market.ash.get(path);
    expect([seed.length, sha256(seed)]).toEqual([64, seedHash]);

    const [winner] = bidders.map(({ code }) => [sha256(`${seed}:1:${code}`), code]).sort();
    const trades = await market.trader.list(`/v1/trades?auction=${id}`);
    expect(trades).toMatchObject([{ participant: winner[1], volumeMw: 300 }]);
  });

  it('closes only on the clearing that the trader has looked at, if asked', async () => {
    const { path } = await processed();
    await market.trader.does('POST', `${path}/clear`);
    await market.trader.does('POST', `${path}/clear`);
    const close = (clearing) => market.trader.send('POST', `${path}/close`, { clearing });
    expect(await refusalOf(close(1))).toEqual(['409 clearing-superseded']);
    await close(2).expect(200);
    const kept = await market.trader.list(`${path}/clearings`);
    expect(kept.map(({ standing }) => standing)).toEqual(['superseded', 'final']);
  });

  it('gives evidence that verifies offline, until a penny is changed', async () => {
    const limits = [{ interconnectors: ['BN'], direction: 'sell', ...HOUR, maxMw: 60 }];
    const lots = [lot({ direction: 'sell', reservePrice: '-5' }), lot({ priority: 0 })];
    const bid = (mw, price) => offer(mw, price, { type: 'bid', interconnectors: ['BN', 'IFA1'] });
    const { path } = await market.run({ lots, limits }, [
      market.ash,
      [bid(100, '4'), bid(50, '-6'), offer(5, '80')],
    ]);
    const evidence = await market.auditor.get(`${path}/evidence`);
    expect(evidence.result.trades.map((t) => `${t.lot} ${t.interconnector} ${t.volumeMw}`)).toEqual(
      ['2 BN 5', '1 BN 60', '1 IFA1 40'],
    );
    expect(verify(evidence)).toEqual(VERIFIED);
    evidence.result.trades[0].price = '80.01';
    expect(verify(evidence)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('trades[0].price'),
    });
  });

  it("carries the case in the close's journal entry, for the back office", async () => {
    const auction = await processed();
    await market.close(auction);
    const evidence = await market.auditor.get(`${auction.path}/evidence`);
    const { seq } = (await market.auditor.eventsOf(auction.id)).at(-1);
    const rows = await query(
      market.databaseUrl,
      `SELECT detail FROM platform.journal WHERE seq = ${seq}`,
    );
    expect(rows).toEqual([{ detail: { case: evidence.case } }]);
  });

  it.each(['platform.journal', 'acp.submissions', 'acp.clearings', 'acp.publications'])(
    'lets nothing be deleted from %s',
    async (table) => {
      await expect(query(market.databaseUrl, `DELETE FROM ${table}`)).rejects.toThrow(
        'not allowed',
      );
    },
  );
});

it('does not verify a result that states nothing', async () => {
  const evidence = await market.trader.get(`${(await market.run()).path}/evidence`);
  const { status, stderr } = verify({ ...evidence, result: { lots: [{}] } });
  expect([status, stderr]).toEqual([1, expect.stringContaining('nothing to verify')]);
});
