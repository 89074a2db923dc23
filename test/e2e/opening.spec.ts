import { query } from '../harness/database';
import { HOUR, lot, minutesAfter, NEXT_HOUR, useMarket } from '../harness/market';
import { refusalOf } from '../harness/user';

const market = useMarket();
const open = (body) => market.trader.send('POST', '/v1/auctions', { lots: [lot()], ...body });
const lots = (count) => Array.from({ length: count }, () => lot());
const INVALID = '422 invalid-values';

describe('opening (Procurement Framework 6.4-6.11)', () => {
  it('names the auction by the minute, numbers its lots, and allows 0 MW', async () => {
    await market.advanceTo('2039-01-14T11:04:00Z');
    const sale = { direction: 'sell', volumeMw: 0, defaultPrice: -5, ...NEXT_HOUR };
    const { status, body } = await open({ lots: [lot(), lot(sale)] });
    expect(status).toBe(201);
    expect(body).toMatchObject({
      id: '2039_01_14-11_04',
      status: 'open',
      seedHash: expect.stringMatching(/^[0-9a-f]{64}$/),
      lots: [
        { ...lot(), number: 1, id: '2039_01_14-11_04-1' },
        { ...sale, defaultPrice: '-5.00', number: 2, id: '2039_01_14-11_04-2' },
      ],
    });
    expect(body).not.toHaveProperty('seed');

    const later = [await market.open({ test: true }), await market.open({ test: true })];
    expect(later.map(({ id }) => id)).toEqual(['2039_01_14-11_04_2', '2039_01_14-11_04_3']);
    const listed = await market.ash.list('/v1/auctions?status=open&limit=1');
    expect(listed.map(({ id }) => id)).toEqual([later[1].id, later[0].id, body.id]);
  });

  it.each([
    [1, 20],
    [5, 20],
    [6, 30],
    [10, 30],
    [11, 40],
    [18, 50],
  ])('gives %i lots at least %i minutes', async (count, minutes) => {
    expect(await refusalOf(open({ lots: lots(count), windowMinutes: minutes - 1 }))).toEqual([
      INVALID,
      'windowMinutes window-too-short',
    ]);
    const exact = await market.open({ lots: lots(count), windowMinutes: minutes, test: true });
    const usual = await market.open({ lots: lots(count) });
    for (const { openedAt, bidDeadline } of [exact, usual]) {
      expect(bidDeadline).toBe(minutesAfter(openedAt, minutes));
    }
  });

  it('allows a shorter window only with a reason, which it records', async () => {
    const bidDeadline = minutesAfter(await market.now(), 5);
    expect(await refusalOf(open({ bidDeadline }))).toEqual([
      INVALID,
      'bidDeadline window-too-short',
    ]);
    expect(await refusalOf(open({ bidDeadline, shortWindowReason: ' ' }))).toEqual([
      INVALID,
      'shortWindowReason blank',
    ]);
    const auction = await market.open({ bidDeadline, shortWindowReason: 'A cable tripped' });
    expect(auction).toMatchObject({ bidDeadline, shortWindowReason: 'A cable tripped' });
    expect((await market.auditor.list(`/v1/journal?auction=${auction.id}`))[1]).toMatchObject({
      type: 'auction.reason-recorded',
      actor: { role: 'trader' },
      data: { for: 'short-window', reason: 'A cable tripped' },
    });
  });

  it('refuses a deadline that has passed, or that is given twice', async () => {
    const past = { bidDeadline: '2030-01-01T00:00:00Z', shortWindowReason: 'Late' };
    expect(await refusalOf(open(past))).toEqual([INVALID, 'bidDeadline deadline-in-the-past']);
    expect(
      await refusalOf(open({ bidDeadline: '2040-01-01T00:00:00Z', windowMinutes: 30 })),
    ).toEqual([INVALID, 'windowMinutes conflicts']);
  });

  it('runs one auction at a time, until it is closed or cancelled', async () => {
    const replies = await Promise.all(Array.from({ length: 8 }, () => open({})));
    expect(replies.map(({ body }) => body.code ?? body.status).sort()).toEqual([
      ...Array(7).fill('auction-live'),
      'open',
    ]);
    const { id, bidDeadline } = replies.find(({ ok }) => ok).body;
    await market.advanceTo(bidDeadline);
    expect(await refusalOf(open({}))).toEqual(['409 auction-live']);
    await market.close({ path: `/v1/auctions/${id}` });
    await open({}).expect(201);
  });

  it('has the database itself hold that rule', async () => {
    await market.open();
    const { id } = await market.open({ test: true });
    await expect(
      query(market.databaseUrl, `UPDATE acp.auctions SET test = false WHERE id = '${id}'`),
    ).rejects.toThrow('one_live_auction');
  });

  it('names every faulty field at once, and changes nothing', async () => {
    const before = await market.journalLength();
    const requirement = {
      windowMinutes: 5,
      lots: [
        lot({ direction: 'Buy', volumeMw: 1.5, colour: 'red' }),
        lot({ start: '2040-01-14T17:15:00Z', defaultPrice: undefined }),
        lot({ interconnectors: ['BN', 'XX'], end: HOUR.start }),
        lot({ start: '2039-01-01T00:00:00Z', end: '2039-01-01T01:00:00', volumeMw: -1 }),
        null,
      ],
      limits: [{ interconnectors: [], direction: 'buy', ...HOUR, maxMw: '5' }],
    };
    const [refusal, ...faults] = await refusalOf(open(requirement));
    expect([refusal, faults.sort()]).toEqual([
      INVALID,
      [
        'limits[0].interconnectors too-few',
        'limits[0].maxMw wrong-type',
        'lots[0].colour unknown-field',
        'lots[0].direction unknown-choice',
        'lots[0].volumeMw wrong-type',
        'lots[1].defaultPrice required',
        'lots[1].start not-on-half-hour',
        'lots[2].end end-not-after-start',
        'lots[2].interconnectors[1] unknown-interconnector',
        'lots[3].end wrong-format',
        'lots[3].start not-after-deadline',
        'lots[3].volumeMw too-low',
        'lots[4] wrong-type',
        'windowMinutes window-too-short',
      ],
    ]);
    expect(await refusalOf(open({ lots: [] }))).toEqual([INVALID, 'lots too-few']);
    expect(await market.journalLength()).toBe(before);
  });

  it('keeps priorities, reserve prices and limits from everyone but staff', async () => {
    const limits = [{ interconnectors: ['BN'], direction: 'buy', ...HOUR, maxMw: 77 }];
    const terms = { priority: 4, reservePrice: '432.10' };
    const { path, id } = await market.run({ lots: [lot(terms)], limits });
    expect(await market.auditor.get(path)).toMatchObject({ lots: [terms], limits });

    const shown = [await market.nobody.get(`/v1/public/auctions/${id}/revisions`)];
    for (const user of [market.ash, market.owner]) {
      shown.push(await user.get(path), await user.get('/v1/auctions'), await user.eventsOf(id));
    }
    expect(JSON.stringify(shown)).not.toMatch(/priority|reserve|432\.10|limits|maxMw/i);
  });
});

describe('gate closure (Procurement Framework 6.5-6.6)', () => {
  async function withGate(minutesAfterDeadline) {
    const bidDeadline = minutesAfter(await market.now(), 25);
    return { bidDeadline, gateClosure: minutesAfter(bidDeadline, minutesAfterDeadline) };
  }

  it('needs the deadline to be earlier than 10 minutes before it', async () => {
    expect(await refusalOf(open(await withGate(10)))).toEqual([
      INVALID,
      'gateClosure deadline-after-results-due',
    ]);
  });

  it.each([
    [11, [expect.stringContaining('leaves 1 min')]],
    [39, [expect.stringContaining('leaves 29 min')]],
    [40, []],
  ])('%i minutes after the deadline, warns of %p', async (minutes, warnings) => {
    const timing = await withGate(minutes);
    const auction = await market.open(timing);
    expect(auction.warnings).toEqual(warnings);
    expect(auction.resultsDueAt).toBe(minutesAfter(timing.gateClosure, -10));
  });

  it('names a past gate and a past lot, even where the deadline is unreadable', async () => {
    const past = { start: '2020-01-14T17:00:00Z', end: '2020-01-14T18:00:00Z' };
    const requirement = { bidDeadline: 'soon', gateClosure: past.start, lots: [lot(past)] };
    expect((await refusalOf(open(requirement))).slice(1)).toEqual([
      'bidDeadline wrong-format',
      'gateClosure deadline-after-results-due',
      'lots[0].start not-after-deadline',
    ]);
  });

  it('warns of a gate that closes after a lot starts', async () => {
    const { warnings } = await market.open({ gateClosure: '2040-01-14T17:30:00Z' });
    expect(warnings).toEqual(['Lot 1 starts before the gate closes.']);
  });

  it('closes after delivery has ended only with a reason', async () => {
    const day = minutesAfter(await market.now(), 24 * 60).slice(0, 10);
    const hour = { start: `${day}T22:00:00Z`, end: `${day}T23:00:00Z` };
    const { path } = await market.process({ lots: [lot(hour)] });
    await market.advanceTo(hour.end);
    await market.trader.does('POST', `${path}/clear`);
    const closing = market.trader.send('POST', `${path}/close`);
    expect(await refusalOf(closing)).toEqual([INVALID, 'reason required']);
  });

  it('closes in time without a reason', async () => {
    expect((await market.run(await withGate(11))).status).toBe('closed');
  });

  it('closes late only with a reason, which it records', async () => {
    const { path, id, resultsDueAt } = await market.process(await withGate(40));
    await market.trader.does('POST', `${path}/clear`);
    await market.advanceTo(resultsDueAt);
    const close = (body) => market.trader.send('POST', `${path}/close`, body);
    expect(await refusalOf(close({}))).toEqual([INVALID, 'reason required']);
    expect((await close({ reason: 'Checking a limit' })).body.closeReason).toBe('Checking a limit');
    expect((await market.auditor.eventsOf(id)).map(({ data }) => data)).toContainEqual({
      auction: id,
      for: 'close',
      reason: 'Checking a limit',
    });
  });
});
