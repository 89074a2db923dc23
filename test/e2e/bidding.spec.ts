import { createHash } from 'node:crypto';
import { compactVerify, createLocalJWKSet } from 'jose';
import { HOUR, lot, minutesAfter, NEXT_HOUR, offer, useMarket } from '../harness/market';
import { faultsOf, HTTP, refusalOf, TRANSPORTS } from '../harness/user';

const market = useMarket();

async function claimsOf(receipt) {
  const keys = createLocalJWKSet(await market.nobody.get('/.well-known/jwks.json'));
  const { payload } = await compactVerify(receipt, keys, { algorithms: ['EdDSA'] });
  return JSON.parse(Buffer.from(payload).toString());
}

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

describe.each(TRANSPORTS)('bidding over $name (Procurement Framework 6.13-6.26)', (by) => {
  const faultsIn = async (user, id, bids) => faultsOf(await by.submit(user, id, bids));

  it('acknowledges with a receipt that anyone can check', async () => {
    const { id, openedAt } = await market.open();
    const sent = offer(75.9, 118.5, { start: '2040-01-14T18:00:00+01:00' });
    const ack = await by.submit(market.ash, id, [sent]);
    expect(ack).toEqual({
      status: 'positive',
      submissionId: expect.any(String),
      version: 1,
      receivedAt: expect.stringMatching(/Z$/),
      bids: [offer(75, '118.50')],
      receipt: expect.any(String),
    });
    expect(Date.parse(ack.receivedAt)).toBeGreaterThanOrEqual(Date.parse(openedAt));
    expect(await claimsOf(ack.receipt)).toEqual({
      auction: id,
      participant: 'ASH',
      version: 1,
      receivedAt: ack.receivedAt,
      bidsSha256: sha256(
        '[{"end":"2040-01-14T18:00:00Z","interconnectors":["BN"],"price":"118.50",' +
          '"start":"2040-01-14T17:00:00Z","type":"offer","volumeMw":75}]',
      ),
    });
  });

  it('replaces the whole set, and cancels it', async () => {
    const { id, path } = await market.open();
    const current = () => market.ash.get(`${path}/bids`);
    expect(await current()).toEqual({ version: 0, bids: [] });
    await by.submit(market.ash, id, [offer(10, '90.00'), offer(20, '91.00')]);
    await by.submit(market.ash, id, [offer(30, '92.00')]);
    expect(await current()).toEqual({ version: 2, bids: [offer(30, '92.00')] });

    const cancelled = await by.cancel(market.ash, id);
    expect(cancelled).toMatchObject({ status: 'positive', version: 3, bids: [] });
    expect((await claimsOf(cancelled.receipt)).bidsSha256).toBe(sha256('[]'));
    expect(await by.submit(market.ash, id, [])).toMatchObject({ version: 4, bids: [] });
    expect(await current()).toEqual({ version: 4, bids: [] });
  });

  it('refuses the whole submission for one bad bid, naming every fault', async () => {
    const { id, path } = await market.open();
    await by.submit(market.ash, id, [offer(10, '90.00')]);
    const rejection = await by.submit(market.ash, id, [
      offer(300.9, '99998.99'),
      offer(0.9, '-99998.99'),
      offer(301, '99999'),
      offer('5', '-99999'),
      offer(5, '1.005', { note: 'x' }),
      offer(5, '90', { type: 'bid' }),
      offer(5, '90', NEXT_HOUR),
      offer(5, '90', { end: NEXT_HOUR.end }),
      offer(5, '90', { interconnectors: ['NEMO'] }),
      offer(5, '90', { interconnectors: ['BN', 'MOYLE'] }),
      offer(5, '90', { interconnectors: ['BN', 'BN'] }),
    ]);
    expect(rejection).toMatchObject({ status: 'rejected', code: 'non-compliant' });
    expect(rejection.detail).toContain('previous set stands');
    expect(faultsOf(rejection).sort()).toEqual([
      'bids[10].interconnectors duplicate',
      'bids[1].volumeMw too-low',
      'bids[2].price global-price-cap',
      'bids[2].volumeMw above-lot-volume',
      'bids[3].price global-price-floor',
      'bids[3].volumeMw wrong-type',
      'bids[4].note unknown-field',
      'bids[4].price wrong-format',
      'bids[5].type no-such-lot',
      'bids[6].start no-such-lot',
      'bids[7].end no-such-lot',
      'bids[8].interconnectors no-such-lot',
      'bids[9].interconnectors link-not-registered',
    ]);
    expect(await faultsIn(market.ash, id, undefined)).toEqual(['bids required']);
    expect(await market.ash.get(`${path}/bids`)).toEqual({
      version: 1,
      bids: [offer(10, '90.00')],
    });
  });

  it('measures a bid against the largest volume that any of its lots has had', async () => {
    const lots = [lot({ volumeMw: 100 }), lot({ volumeMw: 200, interconnectors: ['IFA1'] })];
    const { id, path } = await market.open({ lots: [...lots, lot({ volumeMw: 0, ...NEXT_HOUR })] });
    const onIfa = { interconnectors: ['IFA1'] };
    expect(
      await faultsIn(market.ash, id, [offer(200, 1, onIfa), offer(101, 1), offer(1, 1, NEXT_HOUR)]),
    ).toEqual(['bids[1].volumeMw above-lot-volume', 'bids[2].volumeMw above-lot-volume']);
    await market.trader.does('PATCH', `${path}/lots/1`, { volumeMw: 150 });
    await market.trader.does('PATCH', `${path}/lots/1`, { volumeMw: 0 });
    expect(await faultsIn(market.ash, id, [offer(150, 1), offer(151, 1)])).toEqual([
      'bids[1].volumeMw above-lot-volume',
    ]);
  });

  it('takes 200 bids for each lot, and no more', async () => {
    const { id } = await market.open({ lots: [lot(), lot(NEXT_HOUR)] });
    const full = [HOUR, NEXT_HOUR].flatMap((hour) => Array(200).fill(offer(1, '90', hour)));
    expect((await by.submit(market.ash, id, full)).bids).toHaveLength(400);
    expect(await faultsIn(market.ash, id, [...full, offer(1, 1)])).toEqual([
      'bids too-many-for-lot',
    ]);
  });

  it("applies the operator's settings", async () => {
    const usual = await market.ash.get('/v1/settings');
    const settings = { priceCap: 500, priceFloor: 0, maxVolumeMw: 50, maxBidsPerLot: 2 };
    await market.admin.does('PATCH', '/v1/settings', settings);
    const { id } = await market.open();
    const faults = await faultsIn(market.ash, id, [offer(50, 500), offer(51, 499), offer(1, 0)]);
    await market.admin.does('PATCH', '/v1/settings', usual);
    expect(faults).toEqual([
      'bids[0].price global-price-cap',
      'bids[1].volumeMw global-volume-cap',
      'bids[2].price global-price-floor',
      'bids too-many-for-lot',
    ]);
  });

  it("applies a participant's own limits, to it alone", async () => {
    const limits = { priceCap: '200.00', priceFloor: '20.00', maxVolumeMw: 50 };
    await market.cedar.does('PUT', '/v1/participants/CEDAR/limits', limits);
    expect(await market.cedar.get('/v1/participants/CEDAR/limits')).toEqual(limits);
    const { id } = await market.open();
    const bids = [offer(50.5, '199.99'), offer(51, '200'), offer(5, '20')];
    expect(await faultsIn(market.cedar, id, bids)).toEqual([
      'bids[1].price own-price-cap',
      'bids[1].volumeMw own-volume-cap',
      'bids[2].price own-price-floor',
    ]);
    expect(await faultsIn(market.ash, id, bids)).toEqual([]);
    await market.cedar.does('PUT', '/v1/participants/CEDAR/limits', {});
    expect((await by.submit(market.cedar, id, bids)).status).toBe('positive');
  });

  it('holds bids firm from the deadline', async () => {
    const auction = await market.open();
    const { id, path, bidDeadline } = auction;
    await market.advanceTo(minutesAfter(bidDeadline, -0.5));
    await by.submit(market.ash, id, [offer(10, '90.00')]);
    await market.advanceTo(bidDeadline);
    expect((await market.ash.get(path)).status).toBe('processing');
    expect((await by.submit(market.ash, id, [offer(10, '80')])).code).toBe('deadline-passed');
    expect((await by.cancel(market.ash, id)).code).toBe('deadline-passed');
    await market.close(auction);
    expect((await by.submit(market.ash, id, [offer(10, '80')])).code).toBe('deadline-passed');
    expect(await market.ash.get(`${path}/bids`)).toEqual({
      version: 1,
      bids: [offer(10, '90.00')],
    });
  });

  it('refuses other roles, and auctions that are unknown or cancelled', async () => {
    const { id } = await market.open();
    for (const user of [...market.staff, market.owner]) {
      expect((await by.submit(user, id, [offer(1, 1)])).code).toBe('not-allowed');
      expect((await by.cancel(user, id)).code).toBe('not-allowed');
    }
    expect((await by.submit(market.ash, 'none', [offer(1, 1)])).code).toBe('not-found');
    await market.cancelLiveAuctions();
    expect((await by.submit(market.ash, id, [offer(1, 1)])).code).toBe('auction-cancelled');
  });

  it('gives submissions sent at once a version each, and the highest stands', async () => {
    const { id, path } = await market.open();
    const sizes = [1, 2, 3, 4, 5, 6, 7, 8];
    const acks = await Promise.all(sizes.map((mw) => by.submit(market.ash, id, [offer(mw, 1)])));
    expect(acks.map(({ version }) => version).sort()).toEqual(sizes);
    const { bids } = acks.find(({ version }) => version === 8);
    expect(await market.ash.get(`${path}/bids`)).toEqual({ version: 8, bids });
  });
});

describe('limits and settings', () => {
  it("keeps a participant's limits its own", async () => {
    await market.ash.send('GET', '/v1/participants/CEDAR/limits').expect(404);
    await market.ash.send('PUT', '/v1/participants/CEDAR/limits', { maxVolumeMw: 1 }).expect(404);
    expect((await market.cedar.get('/v1/participants/CEDAR/limits')).maxVolumeMw).toBeNull();
  });

  it('refuses a floor that is not below the cap', async () => {
    const crossed = ['422 invalid-values', 'priceFloor floor-not-below-cap'];
    const own = market.ash.send('PUT', '/v1/participants/ASH/limits', {
      priceCap: 5,
      priceFloor: 5,
    });
    expect(await refusalOf(own)).toEqual(crossed);
    expect(await refusalOf(market.admin.send('PATCH', '/v1/settings', { priceCap: -1e5 }))).toEqual(
      crossed,
    );
    expect(await market.ash.get('/v1/settings')).toEqual({
      tradeAuctions: true,
      capacityAuctions: true,
      priceCap: '99999.00',
      priceFloor: '-99999.00',
      maxVolumeMw: null,
      maxBidsPerLot: 200,
      publishBids: false,
      deliveryToleranceMw: 1,
      nominationGateMinutes: 60,
      notificationWarningMinutes: 90,
    });
  });
});

describe('sealed bids (Procurement Framework 9.1)', () => {
  it('shows staff who has submitted, and nobody else what, through any route', async () => {
    await market.admin.does('PATCH', '/v1/settings', { publishBids: true });
    const { id, path } = await market.open();
    await HTTP.submit(market.ash, id, [offer(10, '7391.37')]);
    await HTTP.submit(market.birch, id, [offer(10, '90')]);
    await HTTP.cancel(market.birch, id);
    expect(await market.trader.list(`${path}/submissions`)).toEqual([
      {
        participant: 'ASH',
        version: 1,
        receivedAt: expect.any(String),
        channel: 'platform',
        hasBids: true,
      },
      {
        participant: 'BIRCH',
        version: 2,
        receivedAt: expect.any(String),
        channel: 'platform',
        hasBids: false,
      },
    ]);
    expect(await refusalOf(market.trader.send('POST', `${path}/clear`))).toEqual([
      '409 window-open',
    ]);

    const { paths } = await market.nobody.get('/openapi.json');
    const values = { id, code: 'ASH', participant: 'ASH', month: '2040-01' };
    const readable = Object.keys(paths)
      .filter((route) => paths[route].get)
      .map((route) => route.replace(/{(\w+)}/g, (_, name) => values[name]));
    const routesShowingIt = async (user) => {
      const replies = await Promise.all(readable.map((route) => user.send('GET', route)));
      return readable.filter((_, index) =>
        String(replies[index].text ?? replies[index].body).includes('7391.37'),
      );
    };
    expect(await routesShowingIt(market.ash)).toEqual([
      `${path}/bids`,
      `${path}/bids/acknowledgement`,
    ]);
    for (const user of [...market.staff, market.owner, market.birch, market.nobody]) {
      expect(await routesShowingIt(user)).toEqual([]);
    }
    expect((await market.birch.eventsOf(id)).map(({ data }) => data.participant)).not.toContain(
      'ASH',
    );
  });
});

it("checks a bid's other fields when its type is unreadable", async () => {
  const { id } = await market.open();
  const bids = [offer(301, 1, { type: 'x' }), offer(1, 1, { type: 'x', ...NEXT_HOUR })];
  expect(faultsOf(await HTTP.submit(market.ash, id, bids))).toEqual([
    'bids[0].type unknown-choice',
    'bids[1].type unknown-choice',
    'bids[0].volumeMw above-lot-volume',
    'bids[1].start no-such-lot',
  ]);
});
