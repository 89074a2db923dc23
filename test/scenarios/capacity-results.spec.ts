import { announce, bid, clear, CORRIDOR, giveCollateral, lodge, sell } from '../harness/capacity';
import { eventually } from '../harness/eventually';
import { minutesAfter, useMarket } from '../harness/market';
import { refusalOf } from '../harness/user';

const market = useMarket();
beforeAll(() => giveCollateral(market, market.ash, market.birch, market.cedar));

const monthly = (period: string, more = {}) => ({
  product: 'monthly',
  period,
  offeredMw: 100,
  ...more,
});
const outcomesOf = ({ bids }) => bids.map(({ outcome, acceptedMw }) => `${outcome} ${acceptedMw}`);
const creditOf = (user) => user.get(`/v1/capacity/credit/${user.code}`);
const post = (user, path: string, body?: object) => refusalOf(user.send('POST', path, body));

describe('contestation', () => {
  it('holds the result until it is answered, and a correction starts the period again', async () => {
    const { ash, birch, cedar, trader, nobody } = market;
    const auction = await announce(market, monthly('2040-01', { contestationMinutes: 60 }));
    const { id, path } = auction;
    await clear(market, auction, [ash, [bid(100, '5.00')]], [birch, [bid(40, '2.00')]]);
    expect((await birch.get(path)).results).toMatchObject([{ price: '5.00' }]);
    expect((await nobody.get(`/v1/capacity/public/auctions/${id}`)).results).toBeNull();
    expect(await post(trader, `${path}/finalise`)).toEqual(['409 too-early']);
    expect(await post(trader, `${path}/clear`)).toEqual(['409 out-of-order']);
    const grounds = { reason: 'The offer should have been 120 MW' };
    expect(await post(cedar, `${path}/contestations`, grounds)).toEqual(['403 wrong-party']);

    const raised = await birch.does('POST', `${path}/contestations`, grounds);
    expect(await ash.list(`${path}/contestations`)).toEqual([]);
    await market.advanceTo((await ash.get(path)).contestationEnds);
    expect(await post(ash, `${path}/contestations`, grounds)).toEqual(['409 too-late']);
    expect(await post(trader, `${path}/finalise`)).toEqual(['409 contestation-open']);

    const decision = `${path}/contestations/${raised.id}/decision`;
    await trader.does('POST', decision, { status: 'upheld', answer: 'It should' });
    expect(await post(trader, decision, { status: 'rejected', answer: 'No' })).toEqual([
      '409 out-of-order',
    ]);
    expect(await post(trader, `${path}/finalise`)).toEqual(['409 clearing-needed']);
    expect(await post(trader, `${path}/correction`, { ...grounds, offeredMw: 1001 })).toEqual([
      '422 invalid-values',
      'offeredMw above-available',
    ]);
    const corrected = await trader.does('POST', `${path}/correction`, {
      ...grounds,
      offeredMw: 120,
    });
    expect(corrected).toMatchObject({ clearing: 2, units: [{ allocatedMw: 120, price: '2.00' }] });
    expect(await ash.get(`${path}/result?clearing=1`)).toMatchObject({
      standing: 'void',
      units: [{ offeredMw: 100, price: '5.00' }],
    });
    expect(await post(trader, `${path}/finalise`)).toEqual(['409 too-early']);

    await market.advanceTo((await ash.get(path)).contestationEnds);
    await trader.does('POST', `${path}/finalise`);
    for (const step of ['correction', 'cancel']) {
      expect(await post(trader, `${path}/${step}`, grounds)).toEqual(['409 auction-closed']);
    }
    const awards = (await trader.eventsOf(id)).filter(({ type }) => type === 'capacity.awarded');
    expect(awards.map(({ data }) => data.blocks[0].volumeMw)).toEqual([100, 20]);
  });

  it('can leave a bidder out, and records each look at bids that are not final', async () => {
    const { ash, birch, trader, analyst } = market;
    const auction = await announce(market, monthly('2040-02'));
    await clear(market, auction, [ash, [bid(100, '5.00')]], [birch, [bid(40, '2.00')]]);
    await trader.does('POST', `${auction.path}/correction`, {
      reason: 'An error',
      excluded: ['ASH'],
    });
    const { bidders } = await analyst.get(`${auction.path}/result`);
    expect(bidders.map(outcomesOf)).toEqual([['excluded 0'], ['accepted 40']]);
    expect((await trader.eventsOf(auction.id)).at(-1).type).toBe('auction.bids-viewed');
  });
});

describe('credit', () => {
  it('is spent once by auctions that close together, and comes back on cancellation', async () => {
    const dale = await market.addParticipant('DALE');
    // Enough for 10 MW at 1.00 through one month of 720 hours.
    const { id } = await lodge(market, dale, '7200.00');
    const terms = { reservePrice: '1.00', bidDeadline: minutesAfter(await market.now(), 10) };
    const auctions = [];
    const warnings = [];
    for (const period of ['2040-04', '2040-06', '2040-09']) {
      const auction = await announce(market, monthly(period, terms));
      const reply = await dale.does('PUT', `${auction.path}/bids`, { bids: [bid(10, '1.00')] });
      auctions.push(auction);
      warnings.push(reply.warnings.length);
    }
    expect(warnings).toEqual([0, 1, 1]);
    expect((await creditOf(dale)).openBids).toHaveLength(3);
    await market.advanceTo(terms.bidDeadline);
    const results = await Promise.all(
      auctions.map(({ path }) => market.trader.does('POST', `${path}/clear`)),
    );
    const outcomes = results.flatMap(({ bidders }) => outcomesOf(bidders[0]));
    expect(outcomes.toSorted()).toEqual(['accepted 10', 'no-credit 0', 'no-credit 0']);
    expect(await creditOf(dale)).toMatchObject({ outstanding: '7200.00', creditLimit: '0.00' });

    const release = [
      market.analyst,
      `/v1/capacity/collateral/${id}/release`,
      { reason: 'Asked' },
    ] as const;
    expect(await post(...release)).toEqual(['409 collateral-in-use']);
    const won = auctions[outcomes.indexOf('accepted 10')];
    await market.trader.does('POST', `${won.path}/cancel`, { reason: 'A fault' });
    expect(await post(...release)).toEqual(['200 application/json']);
    expect(await creditOf(dale)).toMatchObject({ collateral: '0.00', outstanding: '0.00' });
    expect(await refusalOf(market.ash.send('GET', '/v1/capacity/credit/DALE'))).toEqual([
      '404 not-found',
    ]);
    expect(await market.ash.list('/v1/capacity/collateral?participant=DALE')).toEqual([]);
  });

  it('needs one instalment of a year, and nothing from a guarantee that has expired', async () => {
    const elm = await market.addParticipant('ELM');
    const expiresAt = minutesAfter(await market.now(), 15);
    await lodge(market, elm, '7300.00', { form: 'guarantee', expiresAt });
    // 10 MW at 1.00 for 8,760 hours is 87,600, or 7,300 a month.
    const year = { product: 'yearly', period: '2041', offeredMw: 10, reservePrice: '1.00' };
    await sell(market, year, [elm, [bid(10, '1.00')]]);
    expect(await creditOf(elm)).toMatchObject({
      creditLimit: '0.00',
      laterInstalments: '80300.00',
    });
    await market.advanceTo(expiresAt);
    expect(await creditOf(elm)).toMatchObject({ collateral: '0.00', creditLimit: '-7300.00' });
  });
});

describe('default bids', () => {
  const DEFAULTS = '/v1/capacity/default-bids/BN/to-gb/day-ahead';
  const day = (period: string) => ({
    interconnector: 'BN',
    product: 'day-ahead',
    period,
    offeredMw: 50,
  });

  it('enter as they stood at the deadline, cut to the offer, for those who sent nothing', async () => {
    const { ash, birch, cedar } = market;
    const peak = { fromHour: 8, toHour: 10 };
    await ash.does('PUT', DEFAULTS, { bids: [bid(40, '1.00', peak), bid(30, '6.00', peak)] });
    for (const user of [birch, cedar]) await user.does('PUT', DEFAULTS, { bids: [bid(5, '9.00')] });
    const auction = await announce(market, day('2040-07-02'));
    expect((await ash.get(`${auction.path}/bids`)).defaultBids).toMatchObject([
      bid(30, '6.00', { start: '2040-07-02T06:00:00Z' }),
      bid(20, '1.00', { start: '2040-07-02T06:00:00Z' }),
      bid(30, '6.00', { start: '2040-07-02T07:00:00Z' }),
      bid(20, '1.00', { start: '2040-07-02T07:00:00Z' }),
    ]);
    await birch.does('DELETE', `${auction.path}/bids`);
    await cedar.does('DELETE', DEFAULTS);
    await market.advanceTo(auction.bidDeadline);
    await ash.does('DELETE', DEFAULTS);
    await cedar.does('PUT', DEFAULTS, { bids: [bid(5, '9.00')] });
    const { bidders, units } = await clear(market, auction);
    expect(bidders).toMatchObject([{ participant: 'ASH', byDefault: true }]);
    expect(units[8]).toMatchObject({ allocatedMw: 50 });
    expect(await ash.list('/v1/capacity/default-bids')).toEqual([]);
  });

  it('leave with submitted bids on suspension, which voids a provisional result', async () => {
    const { birch, trader } = market;
    const cleared = await announce(market, day('2040-07-03'));
    expect((await clear(market, cleared)).bidders).toHaveLength(2);
    const open = await announce(market, monthly('2040-07'));
    await birch.does('PUT', `${open.path}/bids`, { bids: [bid(5, '1.00')] });

    await trader.does('POST', '/v1/participants/BIRCH/suspension', { reason: 'A default' });
    expect(await birch.get(`${open.path}/bids`)).toMatchObject({ version: 2, bids: [] });
    expect(await refusalOf(birch.send('PUT', `${open.path}/bids`, { bids: [] }))).toEqual([
      '403 suspended',
    ]);
    expect(await post(trader, `${cleared.path}/finalise`)).toEqual(['409 clearing-needed']);
    await trader.does('POST', '/v1/participants/BIRCH/reinstatement', { remedy: 'Paid' });
    expect((await clear(market, cleared)).bidders).toMatchObject([{ participant: 'CEDAR' }]);
  });
});

describe('a coupled link', () => {
  it('has a day-ahead auction only as its fallback, whose cancellation is passed on', async () => {
    const { trader } = market;
    const day = { interconnector: 'NSL', product: 'day-ahead', period: '2040-05-01' };
    await expect(announce(market, day)).rejects.toThrow('link-is-coupled');
    const told = async () =>
      (await trader.list('/v1/events'))
        .map(({ type }) => type)
        .filter((type) => /^rights\.(coup|fall)/.test(type));
    const first = await announce(market, { ...day, fallback: true });
    await trader.does('POST', `${first.path}/cancel`, { reason: 'A wrong volume', rerun: true });
    expect(await told()).toEqual(['rights.coupling-failed']);
    const second = await announce(market, { ...day, fallback: true });
    await trader.does('POST', `${second.path}/cancel`, { reason: 'The platform failed' });
    expect(await told()).toEqual(['rights.coupling-failed', 'rights.fallback-cancelled']);
  });
});

describe('the calendar', () => {
  const CALENDAR = '/v1/capacity/calendar';
  const at = (daysBefore: number, time: string) => ({ daysBefore, time });
  const DAILY = {
    ...CORRIDOR,
    product: 'day-ahead',
    opens: at(1, '09:15'),
    closes: at(1, '09:45'),
  };
  const expectAuctions = (query: string, expected: string[]) =>
    eventually(async () => {
      const auctions = await market.trader.list(`/v1/capacity/auctions?${query}`);
      expect(auctions.map(({ period, status }) => `${period} ${status}`).reverse()).toEqual(
        expected,
      );
      return auctions[0];
    });
  const expectDays = (...expected: string[]) =>
    expectAuctions('interconnector=NEMO&product=day-ahead', expected);

  it('opens, clears and finalises each day once on two instances, and skips the past', async () => {
    const { trader, ash, birch } = market;
    const second = await market.startInstance();
    await market.advanceTo('2035-03-23T12:00:00Z');
    expect(await post(trader, CALENDAR, { ...DAILY, closes: at(1, '14:00') })).toEqual([
      '422 invalid-values',
      'closes too-late',
    ]);
    const entry = await trader.does('POST', CALENDAR, { ...DAILY, offeredMw: 50 });
    // The clocks go forward on the 25th.
    expect(await ash.list(`${CALENDAR}/upcoming?days=2`)).toMatchObject([
      { period: '2035-03-25', opensAt: '2035-03-24T08:15:00Z' },
      { period: '2035-03-26', opensAt: '2035-03-25T07:15:00Z' },
    ]);

    await market.advanceTo('2035-03-24T08:15:00Z');
    const { id, units, start, end } = await expectDays('2035-03-25 open');
    expect(units).toHaveLength(23);
    for (const [user, price] of [[ash, '3.00'] as const, [birch, '2.00'] as const]) {
      const bids = [bid(30, price, { start, end })];
      await user.at(second.url).does('PUT', `/v1/capacity/auctions/${id}/bids`, { bids });
    }
    await market.advanceTo('2035-03-24T08:45:00Z');
    const { results } = await expectDays('2035-03-25 final');
    expect(results).toMatchObject(Array(23).fill({ allocatedMw: 50, price: '2.00' }));
    const steps = (await trader.eventsOf(id)).filter(({ type }) =>
      type.startsWith('capacity-auction'),
    );
    expect(steps.map(({ type }) => type.split('.')[1])).toEqual([
      'announced',
      'opened',
      'provisional',
      'final',
    ]);

    await market.advanceTo('2035-03-25T07:20:00Z');
    await expectDays('2035-03-25 final', '2035-03-26 open');
    await market.advanceTo('2035-09-10T07:20:00Z');
    await expectDays('2035-03-25 final', '2035-03-26 cancelled', '2035-09-11 open');
    const skipped = (await trader.list('/v1/events')).filter(
      ({ type }) => type === 'capacity-calendar.skipped',
    );
    expect(skipped).toMatchObject([{ data: { first: '2035-03-27', last: '2035-09-10' } }]);

    await trader.does('DELETE', `${CALENDAR}/${entry.id}`);
    const replacement = await trader.does('POST', CALENDAR, DAILY);
    expect(replacement.nextPeriod).toBe('2035-09-12');
    await trader.does('DELETE', `${CALENDAR}/${replacement.id}`);
    await second.stop();
    expect(second.output.stderr).not.toContain('"level":"error"');
  });

  it('says what blocks an auction, and announces it once that is mended', async () => {
    const { trader } = market;
    const times = { announces: at(25, '09:00'), opens: at(10, '09:00'), closes: at(8, '09:00') };
    await trader.does('POST', CALENDAR, {
      ...CORRIDOR,
      interconnector: 'VKL',
      product: 'monthly',
      ...times,
    });
    await eventually(async () =>
      expect(await trader.list(CALENDAR)).toMatchObject([
        { blockedBy: expect.stringContaining('yearly NTC') },
      ]),
    );
    const yearlyRatios = [{ product: 'monthly', ratio: '1' }];
    await trader.does('PUT', '/v1/capacity/ratios/VKL/to-gb/2035-01-01', { yearlyRatios });
    await trader.does('PUT', '/v1/capacity/plans/VKL/to-gb/2035', { yearlyNtcMw: 300 });
    await market.advanceTo(minutesAfter(await market.now(), 1));
    expect(await expectAuctions('interconnector=VKL', ['2035-10 announced'])).toMatchObject({
      returnsDeadline: '2035-09-21T07:00:00Z',
      units: [{ offeredMw: 300 }],
    });
  });
});
