import { amountsOf, invoice, latestRun, LinkMonth, partyNamed } from '../harness/back-office';
import { SETTLEMENT, useBackOffice } from '../harness/back-office';
import { ask } from '../harness/trades';
import { TradingDesk } from '../harness/trading-month';
import { refusalOf } from '../harness/user';

const { market } = useBackOffice();
const desk = new TradingDesk(market);
beforeAll(() => desk.addParties());

const OUT_OF_ORDER = ['409 out-of-order'];

/** 100 MW bought at 100 on the 3rd of a month, of which 60 are delivered. It is then the next month. */
async function partDefault(month, next) {
  const trade = await desk.trade(`${month}-03`, [[market.ash, 100, '100']]);
  await desk.nominate(trade, 60);
  const madeAt = await market.now();
  await market.advanceTo(`${next}-01T09:00:00Z`);
  await desk.complete(`${month}-03`);
  return { trade, madeAt, path: `${SETTLEMENT}/defaults/${trade.id}` };
}

describe('a default case (Procurement Framework 10.3-10.7)', () => {
  it('opens with its charge, and closes once its cause is known', async () => {
    const { trade, madeAt, path } = await partDefault('2040-01', '2040-02');
    expect(await market.ash.list(`${SETTLEMENT}/defaults`)).toMatchObject([
      { trade: trade.id, status: 'open', shortfallMw: [40, 40], charge: '1000.00' },
    ]);
    expect((await market.ash.list('/v1/events')).at(-1).type).toBe('default.opened');
    await market.birch.send('GET', path).expect(404);
    for (const list of ['defaults', 'delivery-records']) {
      expect(await market.birch.list(`${SETTLEMENT}/${list}?participant=ASH`)).toEqual([]);
    }

    expect(await refusalOf(market.analyst.send('POST', `${path}/charge`))).toEqual(OUT_OF_ORDER);
    await market.trader.does('POST', `${path}/notes`, { note: 'Rang them', cause: 'Forgot' });
    await market.analyst.does('POST', `${path}/charge`);
    const seen = await market.ash.get(path);
    expect([seen.status, seen.cause, seen.notes]).toEqual(['charged', 'Forgot', undefined]);

    await desk.nominate(trade, 100, { madeAt });
    expect(await market.analyst.get(path)).toMatchObject({ hasShortfall: false, charge: '0.00' });
    await desk.nominate(trade, 10, { madeAt });
    // With the first 60 MW, that leaves 30 short.
    expect(await market.analyst.get(path)).toMatchObject({ status: 'open', charge: '750.00' });
    await expect(desk.nominate(trade, 90)).rejects.toThrow('after-delivery');
    await desk.nominate(trade, 0, {
      madeAt,
      start: '2400-01-03T17:00:00Z',
      end: '2400-01-03T18:00:00Z',
    });

    const burst = Array.from({ length: 50 }, () =>
      market.trader.send('POST', `${path}/notes`, { note: 'n' }),
    );
    expect(new Set((await Promise.all(burst)).map(({ status }) => status))).toEqual(new Set([201]));
  });

  it('is relieved only by a second person, which lifts the charge and not the trade', async () => {
    const { trade, path } = await partDefault('2040-03', '2040-04');
    await invoice(market, (await desk.run('2040-03'))[0]);
    const propose = (part) =>
      market.analyst.send('POST', `${path}/relief`, { reason: 'The cable tripped', ...part });
    const approve = (user) => user.send('POST', `${path}/relief/approve`);
    expect(await refusalOf(approve(market.approver))).toEqual(OUT_OF_ORDER);
    expect((await refusalOf(propose({ start: trade.end, end: '2040-03-03T19:00:00Z' })))[1]).toBe(
      ' no-shortfall',
    );
    await propose({}).expect(200);
    await market.approver.does('POST', `${path}/relief/refuse`, { reason: 'Only half of it' });
    await propose({ start: '2040-03-03T17:30:00Z' }).expect(200);
    expect(await market.ash.get(path)).toMatchObject({ charge: '1000.00', relief: null });
    const author = await market.addUser({ role: 'approver', name: 'Test analyst' });
    expect(await refusalOf(approve(author))).toEqual(['403 own-work']);

    expect((await approve(market.approver)).body).toMatchObject({
      status: 'relieved',
      charge: '500.00',
    });
    const revised = await latestRun(market);
    expect(amountsOf(revised)).toEqual(['other 10000.00 GBP', 'other -500.00 GBP']);
    expect(await invoice(market, revised)).toMatchObject([{ type: 'debit-note', net: '500.00' }]);

    await propose({ end: '2040-03-03T17:30:00Z', volumeMw: 8 }).expect(200);
    expect((await approve(market.approver)).body).toMatchObject({
      cause: 'The cable tripped',
      charge: '400.00',
    });
  });
});

describe('a trade statement', () => {
  it('can be disputed by its counterparty, trade by trade', async () => {
    const { trade } = await partDefault('2040-05', '2040-06');
    const [{ path }] = await desk.run('2040-05');
    const dispute = (user, about) =>
      user.send('POST', `${path}/disputes`, { reason: 'Wrong', evidence: 'See log', ...about });
    await dispute(market.birch, { trade: trade.id }).expect(404);
    expect(
      (await refusalOf(dispute(market.ash, { trade: 'x', start: trade.start }))).slice(1),
    ).toEqual(['start not-for-this-statement', 'trade unknown-trade']);
    const { id } = (await dispute(market.ash, { trade: trade.id }).expect(201)).body;
    const overrides = [{ currency: 'GBP', amount: '9400' }];
    await market.analyst.does('POST', `${SETTLEMENT}/disputes/${id}/assess`, {
      assessment: 'Agreed',
      overrides,
    });
    await market.approver.does('POST', `${SETTLEMENT}/disputes/${id}/approve`);
    expect((await latestRun(market)).totals.GBP).toBe('9400.00');
    expect(await market.owner.list(`${SETTLEMENT}/disputes`)).toEqual([]);

    // A later decision on the trade takes the place of the override.
    await market.analyst.does('POST', `${SETTLEMENT}/defaults/${trade.id}/relief`, {
      reason: 'A trip',
    });
    await market.approver.does('POST', `${SETTLEMENT}/defaults/${trade.id}/relief/approve`);
    expect((await latestRun(market)).totals.GBP).toBe('10000.00');
  });

  it('splits a trade at the end of a month, and settles it when both months are paid', async () => {
    const tradeCalendar = { statementDay: 2, invoiceDay: 2, paymentDays: 1 };
    await market.admin.does(
      'PUT',
      `${SETTLEMENT}/parties/participant:CEDAR`,
      partyNamed('CEDAR', { tradeCalendar }),
    );
    const night = { direction: 'sell', start: '2040-06-30T22:30:00Z', end: '2040-07-01T00:00:00Z' };
    const trade = await desk.trade('2040-06-30', [[market.cedar, 100, '40']], night);
    await desk.nominate(trade, 100, { end: '2040-06-30T23:30:00Z' });
    await market.advanceTo('2040-08-01T09:00:00Z');
    await desk.complete('2040-06-30', '2040-07-01');
    const due = await market.cedar.list(`${SETTLEMENT}/calendar?from=2040-01-01&to=2040-07-31`);
    expect(due.map(({ dueOn, what }) => `${dueOn} ${what}`)).toEqual([
      '2040-07-03 statement',
      '2040-07-03 invoice',
      '2040-07-04 payment',
    ]);

    // July: 100 MWh at 40, and 50 MWh short at 75 - 40.
    for (const [month, amount, status] of [
      ['2040-06', '2000.00', 'defaulted'],
      ['2040-07', '5750.00', 'settled'],
    ]) {
      expect((await market.cedar.get(`${SETTLEMENT}/trade-statements/${month}/CEDAR`)).total).toBe(
        `-${amount}`,
      );
      const [{ type, number, total }] = await invoice(market, (await desk.run(month))[0]);
      expect([type, total]).toEqual(['sales-invoice', `-${amount}`]);
      const payment = { paidOn: '2040-08-01', amount, reference: 'BACS' };
      await market.analyst.does('POST', `${SETTLEMENT}/invoices/${number}/payments`, payment);
      expect((await market.cedar.get(`/v1/trades/${trade.id}`)).status).toBe(status);
    }
  });

  it('takes an imbalance line only for a cancellation that was refused', async () => {
    const line = {
      party: 'participant:ASH',
      month: '2040-01',
      currency: 'EUR',
      amount: '1',
      request: 7,
    };
    const request = market.analyst.send('POST', `${SETTLEMENT}/manual-lines`, {
      ...line,
      description: 'a',
      evidence: 'b',
    });
    expect((await refusalOf(request)).slice(1)).toEqual([
      'currency unknown-choice',
      'request unknown-request',
    ]);
  });
});

describe('an appeal (Procurement Framework 11.18-11.20)', () => {
  const APPEALS = `${SETTLEMENT}/appeals`;
  const appeal = (user, { id }, changes = {}) =>
    user.send('POST', APPEALS, {
      trade: id,
      obviousError: 'A digit',
      seriousConsequences: 'A loss',
      ...changes,
    });
  const decide = ({ id }, step, body = {}) =>
    market.approver.send('POST', `${APPEALS}/${id}/${step}`, { reason: 'Decided', ...body });

  it('is on price alone, by the counterparty, from delivery until 30 days after', async () => {
    const trade = await desk.trade(
      '2040-09-03',
      [
        [market.ash, 100, '900'],
        [market.birch, 100, '95'],
      ],
      { direction: 'sell' },
    );
    expect(await refusalOf(appeal(market.ash, trade))).toEqual(['409 too-early']);
    await market.advanceTo('2040-10-03T22:59:00Z');
    await appeal(market.birch, trade).expect(404);
    expect(
      (await refusalOf(appeal(market.ash, trade, { volumeMw: 10, obviousError: undefined }))).slice(
        1,
      ),
    ).toEqual(['volumeMw unknown-field', 'obviousError required']);
    const first = (await appeal(market.ash, trade).expect(201)).body;
    expect(first.nextBestPrice).toBeNull();
    expect(await refusalOf(appeal(market.ash, trade))).toEqual(['409 already-exists']);
    expect(await market.approver.get(`${APPEALS}/${first.id}`)).toMatchObject({
      nextBestPrice: '95.00',
      correctedPrice: '104.50',
    });
    expect((await refusalOf(decide(first, 'uphold', { nextBestPrice: '90' })))[1]).toBe(
      'nextBestPrice conflicts',
    );
    await decide(first, 'reject').expect(200);
    expect(await refusalOf(decide(first, 'uphold'))).toEqual(OUT_OF_ORDER);

    await market.advanceTo('2040-10-03T23:00:00Z');
    expect(await refusalOf(appeal(market.ash, trade))).toEqual(['409 too-late']);
    expect(await market.birch.list(APPEALS)).toEqual([]);
  });

  it('needs the approver to state a price where the stack has none, and gives a credit note', async () => {
    const trade = await desk.trade('2040-10-20', [[market.birch, 100, '900']], {
      direction: 'sell',
    });
    await desk.nominate(trade, 100);
    await market.advanceTo('2040-11-02T09:00:00Z');
    await desk.complete('2040-10-20');
    await invoice(market, (await desk.run('2040-10'))[0]);
    const { body } = await appeal(market.birch, trade).expect(201);
    expect((await refusalOf(decide(body, 'uphold')))[1]).toBe('nextBestPrice required');
    await decide(body, 'uphold', { nextBestPrice: '100' }).expect(200);
    // 100 x (900 - 110)
    expect(await invoice(market, await latestRun(market))).toMatchObject([
      { type: 'credit-note', total: '79000.00' },
    ]);
  });
});

describe('a request that is decided late', () => {
  it("can no longer be granted to the operator, and the counterparty's gives a note", async () => {
    const trade = await desk.trade('2040-11-20', [[market.ash, 100, '90']]);
    const made = { path: `/v1/trades/${trade.id}` };
    const longer = { start: '2040-11-21T17:00:00Z', end: '2040-11-22T17:00:00Z' };
    await expect(
      ask(market.ash, made, { type: 'alternative', alternative: longer }),
    ).rejects.toThrow('wrong-length');
    const [ours, theirs] = [await ask(market.trader, made), await ask(market.ash, made)];
    await market.advanceTo('2040-12-03T09:00:00Z');
    await desk.complete('2040-11-20');
    await invoice(market, (await desk.run('2040-11'))[0]);

    expect(await refusalOf(market.ash.send('POST', `${ours.path}/grant`))).toEqual([
      '409 too-late',
    ]);
    await market.trader.does('POST', `${theirs.path}/grant`);
    await market.analyst.get(`${SETTLEMENT}/defaults`);
    // It had been paid 100 x 75 for delivering nothing.
    expect(await invoice(market, await latestRun(market))).toMatchObject([
      { type: 'credit-note', net: '-7500.00' },
    ]);
  });
});

describe('default prices (Procurement Framework 10.5)', () => {
  const hours = ['17', '18', '20'].map((hour) => `2041-01-14T${hour}:00:00Z`);
  const lots = [
    { direction: 'buy', start: hours[0], end: hours[1] },
    { direction: 'sell', start: hours[1], end: hours[2], referencePrice: '70' },
  ];
  const propose = (changes = {}) =>
    market.trader.send('POST', `${SETTLEMENT}/default-prices`, { lots, margin: '15', ...changes });
  const pricesOf = async (changes?) =>
    (await propose(changes).expect(200)).body.lots.map(({ defaultPrice }) => defaultPrice);

  it('lie a margin below the reference for a buy and above it for a sell, each or averaged', async () => {
    expect((await refusalOf(propose()))[1]).toBe('lots[0].referencePrice required');
    const gb = { zone: 'GB', currency: 'GBP' };
    await new LinkMonth(market, '2041-01').import(
      'day-ahead-prices',
      { ...gb, exchange: 'EPEX', price: '100', volumeMwh: '3000' },
      { ...gb, exchange: 'N2EX', price: '104', volumeMwh: '9000' },
    );
    expect(await pricesOf()).toEqual(['88.00', '85.00']);
    // (103 + 2 x 70) / 3 = 81
    expect(await pricesOf({ averaged: true })).toEqual(['66.00', '96.00']);
    expect((await refusalOf(propose({ margin: '-1' })))[1]).toBe('margin too-low');
  });
});
