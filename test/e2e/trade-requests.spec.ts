import { useMarket } from '../harness/market';
import { ask, span, toldOf, win } from '../harness/trades';
import { refusalOf, type User } from '../harness/user';

const market = useMarket();
const reason = 'The link has tripped';

/** A refusal, which must leave the journal as it was. */
async function refused(user: User, path: string, body: object) {
  const length = await market.journalLength();
  const refusal = await refusalOf(user.send('POST', path, body));
  expect(await market.journalLength()).toBe(length);
  return refusal;
}

beforeAll(() => market.admin.does('PATCH', '/v1/settings', { notificationWarningMinutes: 0 }));

it('cancels in parts, and never more than is left', async () => {
  const trade = await win(market, market.ash, span('2040-02-01T17:00'));
  const late = await ask(market.ash, trade, { start: '2040-02-01T17:30:00Z', volumeMw: 70 });
  const both = await ask(market.ash, trade, { volumeMw: 60 });
  const spare = await ask(market.ash, trade);
  expect(await refused(market.ash, `${late.path}/grant`, {})).toEqual(['403 wrong-party']);
  expect(await refused(market.birch, `${late.path}/grant`, {})).toEqual(['404 not-found']);
  await Promise.all([late, both].map(({ path }) => market.trader.does('POST', `${path}/grant`)));
  expect(await market.ash.get(trade.path)).toMatchObject({
    status: 'scheduled',
    cancelledMw: [60, 100],
  });
  expect(await refused(market.trader, `${late.path}/refuse`, { reason })).toEqual([
    '409 out-of-order',
  ]);
  const tooMuch = { type: 'cancellation', reason, volumeMw: 41 };
  expect(await refused(market.ash, `${trade.path}/requests`, tooMuch)).toEqual([
    '422 invalid-values',
    'volumeMw too-high',
  ]);

  const rest = await ask(market.trader, trade);
  expect(rest).toMatchObject({ from: 'operator', volumeMw: 40, status: 'open' });
  expect(await refused(market.trader, `${rest.path}/grant`, {})).toEqual(['403 wrong-party']);
  await market.ash.does('POST', `${rest.path}/grant`);
  expect(await market.ash.get(trade.path)).toMatchObject({
    status: 'cancelled',
    cancelledMw: [100, 100],
  });
  expect((await toldOf(market.ash, 'trade.changed', trade)).at(-1).cancelledMw).toEqual([100, 100]);
  expect(await refused(market.trader, `${spare.path}/grant`, {})).toEqual(['409 out-of-order']);
  expect(await refused(market.ash, `${trade.path}/requests`, tooMuch)).toEqual([
    '409 out-of-order',
  ]);
  expect(await market.birch.list('/v1/trade-requests')).toEqual([]);
});

it("asks for a failure summary only after the counterparty's cancellation is refused", async () => {
  const trade = await win(market, market.ash, span('2040-02-02T17:00'));
  const [theirs, ours] = [await ask(market.ash, trade), await ask(market.trader, trade)];
  const account = { summary: 'Our connection failed', remedy: 'A second line' };
  const path = `${theirs.path}/failure-summary`;
  expect(await refused(market.ash, path, account)).toEqual(['409 out-of-order']);
  await market.trader.does('POST', `${theirs.path}/refuse`, { reason });
  await market.ash.does('POST', `${ours.path}/refuse`, { reason });
  const awaited = () => market.auditor.list('/v1/trade-requests?awaiting=failure-summary');
  expect(await awaited()).toMatchObject([{ id: theirs.id, decision: { reason } }]);

  expect(await refused(market.trader, path, account)).toEqual(['403 wrong-party']);
  await market.ash.does('POST', path, account);
  expect(await awaited()).toEqual([]);
  expect((await market.ash.get(theirs.path)).failureSummary).toMatchObject(account);
  expect((await market.ash.get(trade.path)).cancelledMw).toEqual([0, 0]);
  const { id, auction, start, end } = trade;
  const part = { trade: id, auction, participant: 'ASH', start, end, volumeMw: 100 };
  const decided = { ...part, type: 'cancellation', status: 'refused' };
  expect(await toldOf(market.ash, 'trade-request.decided', trade)).toEqual([
    { ...decided, request: theirs.id, from: 'counterparty' },
    { ...decided, request: ours.id, from: 'operator' },
  ]);
});

it('forms a trade at the same prices from a granted alternative', async () => {
  const trade = await win(market, market.ash, span('2040-02-03T17:00'));
  const offerOf = (alternative?: object) => ({
    type: 'alternative',
    reason,
    volumeMw: 60,
    alternative,
  });
  for (const [alternative, fault] of [
    [undefined, 'alternative required'],
    [{}, 'alternative no-change'],
    [{ interconnector: 'MOYLE' }, 'alternative.interconnector link-not-registered'],
  ] as const) {
    expect(await refused(market.ash, `${trade.path}/requests`, offerOf(alternative))).toEqual([
      '422 invalid-values',
      fault,
    ]);
  }
  const later = offerOf({ start: '2040-02-03T19:00:00Z' });
  expect(await refused(market.trader, `${trade.path}/requests`, later)).toEqual([
    '403 wrong-party',
  ]);
  const request = await ask(market.ash, trade, later);
  const rival = await ask(market.ash, trade, offerOf({ interconnector: 'NEMO' }));
  const { formedTrade } = await market.trader.does('POST', `${request.path}/grant`);
  expect(await refused(market.trader, `${rival.path}/grant`, {})).toEqual(['409 out-of-order']);

  expect(formedTrade).toBe(`${trade.auction}-1-2`);
  const terms = {
    id: formedTrade,
    auction: trade.auction,
    lot: 1,
    bid: 'ASH:1',
    participant: 'ASH',
    direction: 'buy',
    interconnector: 'BN',
    volumeMw: 60,
    price: '100.00',
    defaultPrice: '75.00',
    test: false,
    ...span('2040-02-03T19:00'),
  };
  expect(await market.ash.list(`/v1/trades?auction=${trade.auction}`)).toMatchObject([
    { cancelledMw: [60, 60] },
    { ...terms, replaces: trade.id, status: 'scheduled' },
  ]);
  const events = await market.ash.eventsOf(trade.auction);
  expect(events.findLast(({ type }) => type === 'trade.scheduled').data).toEqual(terms);
});

it('refuses by the gate of the first half hour affected', async () => {
  const trade = await win(market, market.ash, span('2040-02-04T17:00'));
  const test = await win(market, market.ash, span('2040-02-05T17:00'), { test: true });
  await market.advanceTo('2040-02-04T16:00:00Z');
  const [path, whole] = [`${trade.path}/requests`, { type: 'cancellation', reason }];
  const start = '2040-02-04T17:30:00Z';
  const sooner = { type: 'alternative', reason, start, alternative: { start: trade.start } };
  expect(await refused(market.ash, path, whole)).toEqual(['409 too-late']);
  expect(await refused(market.trader, path, whole)).toEqual(['409 too-late']);
  expect(await refused(market.ash, path, sooner)).toEqual(['409 too-late']);
  expect(await refused(market.birch, path, whole)).toEqual(['404 not-found']);
  expect(await refused(market.analyst, path, whole)).toEqual(['403 not-allowed']);
  expect(await refused(market.ash, `${test.path}/requests`, whole)).toEqual(['409 out-of-order']);
  expect(await refused(market.ash, path, { ...whole, end: '2040-02-04T18:30:00Z' })).toEqual([
    '422 invalid-values',
    'end outside-trade',
  ]);

  await ask(market.ash, trade, { start });
  const problem = await ask(market.ash, trade, { type: 'problem' });
  await market.trader.does('POST', `${problem.path}/grant`);
  expect((await market.ash.get(trade.path)).cancelledMw).toEqual([0, 0]);
});

it('logs recorded calls for staff', async () => {
  const trade = await win(market, market.ash, span('2040-02-06T17:00'));
  const path = `${trade.path}/calls`;
  const call = { at: trade.formedAt, with: 'Ash night desk', summary: reason, recording: 'R-17' };
  expect(await refused(market.trader, path, { ...call, at: trade.start })).toEqual([
    '422 invalid-values',
    'at in-the-future',
  ]);
  await market.trader.does('POST', path, call);
  expect(await market.auditor.list(path)).toMatchObject([
    { ...call, logged: { by: 'Test trader' } },
  ]);
  expect(await refusalOf(market.ash.send('GET', path))).toEqual(['403 not-allowed']);
  expect(await refusalOf(market.birch.send('GET', trade.path))).toEqual(['404 not-found']);
});
