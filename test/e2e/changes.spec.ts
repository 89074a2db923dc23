import { HOUR, lot, minutesAfter, offer, useMarket } from '../harness/market';
import { HTTP, refusalOf, TRANSPORTS } from '../harness/user';

const market = useMarket();
const INVALID = '422 invalid-values';
const LIMIT = { interconnectors: ['BN'], direction: 'buy', ...HOUR, maxMw: 40 };
const trader = (method, path, body?) => market.trader.send(method, path, body);

describe('in the window (Procurement Framework 6.27-6.28)', () => {
  it('changes a volume by any amount, and tells everyone', async () => {
    const { id, path } = await market.open();
    await trader('PATCH', `${path}/lots/1`, { volumeMw: 900 }).expect(200);
    expect((await market.ash.get(path)).lots[0].volumeMw).toBe(900);
    expect((await market.birch.eventsOf(id)).at(-1)).toMatchObject({
      type: 'auction.changed',
      data: { changes: [{ path: 'lots[0].volumeMw', from: 300, to: 900 }] },
    });
  });

  it('changes nothing but volumes', async () => {
    const { path } = await market.open();
    const patch = (body, lot = 1) => refusalOf(trader('PATCH', `${path}/lots/${lot}`, body));
    expect(await patch({ reservePrice: '5' })).toEqual(['409 window-open']);
    expect(await patch({ volumeMw: 5, ...HOUR })).toEqual([
      INVALID,
      'start unknown-field',
      'end unknown-field',
    ]);
    expect(await patch({})).toEqual([INVALID, 'volumeMw required']);
    expect(await patch({ volumeMw: 5 }, 2)).toEqual(['404 not-found']);
    expect(await refusalOf(trader('PUT', `${path}/limits`, { limits: [] }))).toEqual([
      '409 window-open',
    ]);
    expect((await market.trader.get(path)).lots[0]).toMatchObject({
      volumeMw: 300,
      reservePrice: null,
    });
  });

  it.each(TRANSPORTS)('extends the deadline for bids over $name', async (by) => {
    const { id, path, bidDeadline: first } = await market.open();
    const bidDeadline = minutesAfter(first, 10);
    await trader('POST', `${path}/extend`, { bidDeadline }).expect(200);
    expect((await market.ash.eventsOf(id)).at(-1)).toMatchObject({
      type: 'auction.changed',
      data: { bidDeadline },
    });
    await market.advanceTo(first);
    expect((await by.submit(market.ash, id, [offer(1, 1)])).status).toBe('positive');
  });

  it('never shortens the window, or extends it past the results or delivery', async () => {
    const gateClosure = minutesAfter(await market.now(), 120);
    const { path, bidDeadline, resultsDueAt } = await market.open({ gateClosure });
    const extend = (to) => refusalOf(trader('POST', `${path}/extend`, { bidDeadline: to }));
    expect(await extend(bidDeadline)).toEqual([INVALID, 'bidDeadline not-later']);
    expect(await extend(resultsDueAt)).toEqual([INVALID, 'bidDeadline deadline-after-results-due']);
    expect(await extend(HOUR.start)).toContain('bidDeadline not-before-delivery');
  });
});

describe('after the deadline (Procurement Framework 6.35-6.37, 11.3)', () => {
  it('lets a volume rise to 125% of what it was at opening, however it gets there', async () => {
    const { path, bidDeadline } = await market.open({
      lots: [lot({ volumeMw: 303 }), lot({ volumeMw: 0 })],
    });
    const change = (volumeMw, lot = 1) => trader('PATCH', `${path}/lots/${lot}`, { volumeMw });
    const tooLarge = [INVALID, 'volumeMw rise-too-large'];
    await change(600).expect(200);
    await market.advanceTo(bidDeadline);
    expect(await refusalOf(change(601))).toEqual(tooLarge);
    await change(500).expect(200);
    await change(100).expect(200);
    await change(378).expect(200);
    expect(await refusalOf(change(379))).toEqual(tooLarge);
    expect(await refusalOf(change(1, 2))).toEqual(tooLarge);
    expect((await market.ash.get(path)).lots.map(({ volumeMw }) => volumeMw)).toEqual([378, 0]);
  });

  it.each([
    ['a volume', 'PATCH', 'lots/1', { volumeMw: 10 }, [10, 90]],
    ['a reserve price', 'PATCH', 'lots/1', { reservePrice: '89.99' }, [0, 100]],
    ['a priority', 'PATCH', 'lots/2', { priority: 0 }, [0, 100]],
    ['the limits', 'PUT', 'limits', { limits: [LIMIT] }, [40, 0]],
  ])(
    'voids the result when %s changes, and keeps both',
    async (_, method, part, change, clearedMw) => {
      const { id, path } = await market.process({ lots: [lot(), lot()] }, [
        market.ash,
        [offer(100, '90')],
      ]);
      await trader('POST', `${path}/clear`).expect(200);
      await trader(method, `${path}/${part}`, { ...change, reason: 'A constraint' }).expect(200);
      expect((await market.auditor.list(`/v1/journal?auction=${id}`)).at(-1)).toMatchObject({
        actor: { role: 'trader' },
        data: {
          reason: 'A constraint',
          changes: [{ path: expect.stringContaining(Object.keys(change)[0]) }],
        },
      });
      expect(await refusalOf(trader('POST', `${path}/close`))).toEqual(['409 clearing-needed']);

      await market.close({ path });
      const kept = await market.auditor.list(`${path}/clearings`);
      expect(kept.map(({ standing, lots }) => [standing, lots.map((l) => l.clearedMw)])).toEqual([
        ['void', [100, 0]],
        ['final', clearedMw],
      ]);
      const earlier = await market.auditor.get(`${path}/evidence?clearing=1`);
      expect(earlier.result.lots).toEqual(kept[0].lots);
    },
  );

  it('tells participants nothing of reserves, and lifts one with null', async () => {
    const lots = [lot({ reservePrice: '10' })];
    const { id, path } = await market.process({ lots }, [market.ash, [offer(100, '90')]]);
    await trader('PATCH', `${path}/lots/1`, { reservePrice: null }).expect(200);
    expect((await market.birch.eventsOf(id)).map(({ type }) => type)).toEqual(['auction.opened']);
    expect((await market.close({ path })).lots[0].clearedMw).toBe(100);
  });

  it('keeps the result where a change changes nothing', async () => {
    const { path } = await market.process({ limits: [LIMIT] });
    await trader('POST', `${path}/clear`).expect(200);
    await trader('PATCH', `${path}/lots/1`, { volumeMw: 300, priority: null }).expect(200);
    await trader('PUT', `${path}/limits`, { limits: [LIMIT] }).expect(200);
    expect((await trader('POST', `${path}/close`)).body.status).toBe('closed');
  });

  it.each(TRANSPORTS)('lets bids be withdrawn over $name after 30 minutes', async (by) => {
    const { id, path, bidDeadline } = await market.process(
      {},
      [market.ash, [offer(100, '90')]],
      [market.birch, [offer(50, '95')]],
    );
    await trader('POST', `${path}/clear`).expect(200);
    await market.advanceTo(minutesAfter(bidDeadline, 29.5));
    expect((await by.cancel(market.ash, id)).code).toBe('deadline-passed');
    await market.advanceTo(minutesAfter(bidDeadline, 30));
    expect((await by.submit(market.ash, id, [offer(1, '90')])).code).toBe('deadline-passed');

    // With no bids to withdraw, nobody can keep the auction from closing.
    await by.cancel(market.cedar, id);
    expect((await market.trader.list(`${path}/clearings`))[0].standing).toBe('provisional');
    expect(await by.cancel(market.ash, id)).toMatchObject({ status: 'positive', version: 2 });
    expect((await market.trader.eventsOf(id)).at(-1).type).toBe('bids.withdrawn');
    expect(await refusalOf(trader('POST', `${path}/close`))).toEqual(['409 clearing-needed']);

    await market.close({ path });
    expect(await market.trader.list(`/v1/trades?auction=${id}`)).toMatchObject([
      { participant: 'BIRCH' },
    ]);
    expect((await by.cancel(market.birch, id)).code).toBe('deadline-passed');
  });

  it('reopens the window with a reason, but never once the bids have been seen', async () => {
    const { id, path, bidDeadline: first } = await market.process();
    const extend = (minutes, reason?) =>
      trader('POST', `${path}/extend`, { bidDeadline: minutesAfter(first, minutes), reason });
    expect(await refusalOf(extend(10))).toEqual([INVALID, 'reason required']);
    expect(await refusalOf(extend(4, 'Down'))).toEqual([INVALID, 'bidDeadline window-too-short']);
    expect((await extend(10, 'The platform was down')).body.status).toBe('open');
    expect(await refusalOf(trader('PATCH', `${path}/lots/1`, { volumeMw: 376 }))).toEqual([
      INVALID,
      'volumeMw rise-too-large',
    ]);
    expect((await HTTP.submit(market.ash, id, [offer(1, 1)])).status).toBe('positive');

    await market.advanceTo(minutesAfter(first, 10));
    await trader('POST', `${path}/clear`).expect(200);
    expect(await refusalOf(extend(30, 'Too dear'))).toEqual(['409 bids-unsealed']);
  });
});

describe('cancelling (Procurement Framework 6.27, 6.37)', () => {
  it.each(['open', 'process'])(
    'ends an auction after %s, with no trades and sealed bids',
    async (step) => {
      const { id, path } = await market[step]({}, [market.ash, [offer(100, '90')]]);
      expect(await refusalOf(trader('POST', `${path}/cancel`))).toEqual([
        INVALID,
        'reason required',
      ]);
      await trader('POST', `${path}/cancel`, { reason: 'No longer needed' }).expect(200);

      const seen = await market.ash.get(path);
      expect([seen.status, seen.cancelReason, seen.seed]).toEqual([
        'cancelled',
        'No longer needed',
        undefined,
      ]);
      expect((await market.birch.eventsOf(id)).at(-1).type).toBe('auction.cancelled');
      for (const [method, part, body] of [
        ['POST', 'clear'],
        ['POST', 'close'],
        ['GET', 'evidence'],
        ['POST', 'cancel', { reason: 'Again' }],
        ['PATCH', 'lots/1', { volumeMw: 1 }],
      ]) {
        expect(await refusalOf(trader(method, `${path}/${part}`, body))).toEqual([
          '409 auction-cancelled',
        ]);
      }
      expect(await market.trader.list(`/v1/trades?auction=${id}`)).toEqual([]);
    },
  );
});
