import { lot, minutesAfter, offer, useMarket } from '../harness/market';
import { refusalOf } from '../harness/user';

const market = useMarket();

describe("a participant's own outcomes", () => {
  it('come only with the close, and tell nothing of rivals or of the terms', async () => {
    const lots = [
      lot({ volumeMw: 100, reservePrice: '123.45' }),
      lot({ volumeMw: 150, priority: 0 }),
    ];
    const auction = await market.process(
      { lots },
      [market.ash, [offer(120, '100.00'), offer(50, '130.00')]],
      [market.birch, [offer(60, '110.00')]],
    );
    const path = `${auction.path}/bids/outcomes`;
    await market.trader.does('POST', `${auction.path}/clear`);
    expect(await refusalOf(market.ash.send('GET', path))).toEqual(['409 auction-not-closed']);

    await market.close(auction);
    // Lot 2 clears first, with ASH's 120 MW and 30 of BIRCH's. Lot 1 takes BIRCH's other 30.
    expect((await market.ash.get(path)).bids).toEqual([
      {
        ...offer(120, '100.00'),
        outcomes: [
          { lot: 1, outcome: 'used-up', acceptedMw: 0 },
          { lot: 2, outcome: 'accepted', acceptedMw: 120 },
        ],
      },
      {
        ...offer(50, '130.00'),
        outcomes: [
          { lot: 1, outcome: 'beyond-reserve', acceptedMw: 0 },
          { lot: 2, outcome: 'out-of-merit', acceptedMw: 0 },
        ],
      },
    ]);
    expect(await market.cedar.get(path)).toEqual({ bids: [] });
  });
});

describe('the acknowledgement of the current set', () => {
  it('is the one first given, to its own participant alone', async () => {
    const { path } = await market.open();
    await market.ash.does('PUT', `${path}/bids`, { bids: [offer(10, '90.00')] });
    const given = await market.ash.does('PUT', `${path}/bids`, { bids: [offer(20.9, 95)] });
    const again = `${path}/bids/acknowledgement`;
    expect(await market.ash.get(again)).toEqual({ ...given, channel: 'platform' });
    expect(await refusalOf(market.birch.send('GET', again))).toEqual(['404 not-found']);
  });
});

describe("skipping a sandbox's clock", () => {
  const path = '/v1/sandbox/clock/skip';

  it('moves it once, however many ask together, and never back', async () => {
    const to = minutesAfter(await market.now(), 600);
    await Promise.all(
      [market.ash, market.birch, market.trader].map((user) => user.does('POST', path, { to })),
    );
    await market.ash.does('POST', path, { to: minutesAfter(to, -300) });
    const pastMinutes = (Date.parse(await market.now()) - Date.parse(to)) / 60_000;
    expect(pastMinutes).toBeGreaterThanOrEqual(0);
    expect(pastMinutes).toBeLessThan(5);
  });

  it('is for the administrator alone where there is no one-click sign-in', async () => {
    const { url, stop } = await market.startInstance([], { TIELINE_ONE_CLICK_SIGN_IN: 'off' });
    const to = minutesAfter(await market.now(), 600);
    expect(await refusalOf(market.trader.at(url).send('POST', path, { to }))).toEqual([
      '403 not-allowed',
    ]);
    expect(Date.parse(await market.now())).toBeLessThan(Date.parse(to));
    await market.admin.at(url).does('POST', path, { to });
    await stop();
  });
});
