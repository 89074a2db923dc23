import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { announce, bid, finish, giveCollateral } from '../harness/capacity';
import { VERIFIED, verify } from '../harness/cli';
import { minutesAfter, useMarket } from '../harness/market';
import { describePublished } from '../harness/published';

/** The bids carry no bidder, so they are dealt out in turn to as many as bid in the busiest hour. */
const BIDDERS = 12;
const hourAt = (pos: string) => minutesAfter('2040-08-31T22:00:00Z', 60 * (Number(pos) - 1));

describePublished("SEE CAO's daily auction MKXK-DH-20260901-67851", 'seecao', (folder) => {
  const market = useMarket();
  const read = (name: string): Record<string, string>[] =>
    parse(readFileSync(join(folder, name)), { columns: true });

  it('gives every published hour, and its bid curve, through the running API', async () => {
    const [bids, published] = [read('bids.csv'), read('results.csv')];
    expect([bids.length, published.length]).toEqual([710, 24]);
    const sets = [];
    for (let n = 0; n < BIDDERS; n += 1) {
      const user = await market.addParticipant(`BIDDER-${n + 1}`);
      await giveCollateral(market, user);
      const own = bids.filter((_, index) => index % BIDDERS === n);
      sets.push([
        user,
        own.map((row) => bid(Number(row.quantity_derived), row.price, { start: hourAt(row.pos) })),
      ]);
    }
    const units = published.map((row) => ({ start: hourAt(row.pos), offeredMw: +row.offered }));
    const auction = await announce(market, { product: 'day-ahead', period: '2040-09-01', units });
    const { id, path } = await finish(market, auction, ...sets);

    const { results } = await market.nobody.get(`/v1/capacity/public/auctions/${id}`);
    expect(results).toMatchObject(
      published.map((row) => ({
        start: hourAt(row.pos),
        offeredMw: Number(row.offered),
        requestedMw: Number(row.requested),
        allocatedMw: Number(row.allocated),
        price: row.price,
      })),
    );
    const cents = (amounts) => amounts.reduce((total, each) => total + Math.round(100 * each), 0);
    const { bidders } = await market.trader.get(`${path}/result`);
    expect(cents(bidders.map(({ amount }) => amount))).toBe(cents(published.map((r) => r.income)));

    // The publisher orders equal prices in its own way, so each price's last step is compared.
    const curve = await market.nobody.list(`/v1/capacity/public/auctions/${id}/bids`);
    expect(curve).toHaveLength(710);
    expect(new Map(curve.map((step) => [step.start + step.price, step.cumulativeMw]))).toEqual(
      new Map(bids.map((row) => [hourAt(row.pos) + row.price, Number(row.cumulative_capacity)])),
    );
    expect(verify(await market.auditor.get(`${path}/evidence`))).toEqual(VERIFIED);
  });
});
