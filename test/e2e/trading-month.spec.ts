import { parse } from 'csv-parse/sync';
import { addParties, invoice, latestRun, SETTLEMENT } from '../harness/back-office';
import { VERIFIED, verify } from '../harness/cli';
import { Market } from '../harness/market';
import { TradingDesk } from '../harness/trading-month';
import { refusalOf } from '../harness/user';

const figuresOf = ({ type, net, vat, reverseChargeVat, total }) =>
  [type, net, vat, reverseChargeVat, total].join(' ');

it('carries a month of trades through delivery, defaults and exceptions to paid invoices', async () => {
  const market = await new Market().start();
  const { admin, trader, analyst, approver, ash, birch, cedar } = market;
  const desk = new TradingDesk(market);
  await addParties(market);
  await desk.addParties();
  await admin.does('PUT', '/v1/ecvn-settings', {
    senderId: 'SO',
    recipientId: 'UKDC',
    live: false,
  });
  const authorisation = { authorisationId: '1234', authorisationKey: '5678', operatorIsParty: 2 };
  await admin.does('PUT', '/v1/participants/ASH/ecvn-authorisation', authorisation);
  const statusOf = async ({ id }) => (await trader.get(`/v1/trades/${id}`)).status;
  const cancel = async (trade, asker, decider, decision, part = {}) => {
    const body = { type: 'cancellation', reason: 'A platform is down', ...part };
    const { id } = await asker.does('POST', `/v1/trades/${trade.id}/requests`, body);
    await decider.does('POST', `/v1/trade-requests/${id}/${decision}`, { reason: 'As discussed' });
    return id;
  };

  // Delivered in full: 100 x 90 = 9,000.
  const full = await desk.trade('2040-01-03', [[ash, 100, '90']]);
  expect(await statusOf(full)).toBe('scheduled');
  const [{ sequence }] = await ash.list('/v1/contract-notifications');
  await trader.does('POST', `/v1/contract-notifications/${sequence}/outcome`, { accepted: true });
  expect(await statusOf(full)).toBe('notified');
  await desk.nominate(full, 100);

  // A part default: 100 x 100 = 10,000, less 40 x (100 - 75) = 1,000.
  const part = await desk.trade('2040-01-04', [[ash, 100, '100']]);
  await desk.nominate(part, 60);

  // A sale, which nets against them: -50 x 40 = -2,000.
  await desk.nominate(await desk.trade('2040-01-05', [[ash, 50, '40']], { direction: 'sell' }), 50);

  // Netted off by 30 MW: 100 x 80 = 8,000, less 30 x (80 - 75) = 150.
  const netted = await desk.trade('2040-01-06', [[birch, 100, '80']]);
  await desk.nominate(netted, 100);
  await desk.nominate(netted, 30, { direction: 'from-gb' });

  // Birch is suspended for it, so Cedar wins. 40 MW are then cancelled: 60 x 85 = 5,100.
  const live = await desk.open('2040-01-09', [
    [birch, 100, '50'],
    [cedar, 100, '85'],
  ]);
  await trader.does('POST', '/v1/participants/BIRCH/suspension', { reason: 'Netting' });
  const reduced = await desk.close(live);
  await cancel(reduced, cedar, trader, 'grant', { volumeMw: 40 });
  await desk.nominate(reduced, 60);

  // Refused, and not delivered: 100 x 95 = 9,500, less 100 x (95 - 75) = 2,000.
  const failed = await desk.trade('2040-01-10', [[cedar, 100, '95']]);
  await cancel(failed, cedar, trader, 'refuse');

  // The operator asks, and Cedar agrees: nothing.
  const dropped = await desk.trade('2040-01-11', [[cedar, 100, '88']]);
  await cancel(dropped, trader, cedar, 'grant');

  // It asks again, and Cedar refuses: 100 x 92 = 9,200, and an imbalance cost of -1,234.56.
  const honoured = await desk.trade('2040-01-12', [[cedar, 100, '92']]);
  const request = await cancel(honoured, trader, cedar, 'refuse');
  await desk.nominate(honoured, 100);

  // 12 typed for 120: 100 x 12 = 1,200.
  const mistyped = await desk.trade('2040-01-20', [
    [ash, 100, '12'],
    [cedar, 100, '125'],
  ]);
  await desk.nominate(mistyped, 100);

  await market.advanceTo('2040-02-02T09:00:00Z');
  const [unknown] = await desk.run('2040-01', 'ASH');
  expect(unknown).toMatchObject({ blockedLines: 4, totals: { GBP: '0.00' } });
  expect(await refusalOf(analyst.send('POST', `${unknown.path}/invoice`))).toEqual([
    '409 statement-blocked',
  ]);
  await desk.complete('2040-01-01', '2040-01-31');
  expect(await Promise.all([full, part, netted, reduced, failed, dropped].map(statusOf))).toEqual([
    ...['delivered', 'defaulted', 'defaulted', 'delivered', 'defaulted', 'cancelled'],
  ]);

  const [ofAsh, ofBirch, waiting] = await desk.run('2040-01');
  expect(waiting.lines.flatMap(({ missing = [] }) => missing)).toEqual([
    expect.stringContaining(`request ${request}`),
  ]);
  const cost = await analyst.does('POST', `${SETTLEMENT}/manual-lines`, {
    ...{ party: 'participant:CEDAR', month: '2040-01', currency: 'GBP', amount: '-1234.56' },
    ...{ request, description: 'Imbalance passed through', evidence: "Elexon's advice note" },
  });
  await approver.does('POST', `${SETTLEMENT}/manual-lines/${cost.id}/approve`);
  const ofCedar = await latestRun(market);
  const invoices = [];
  for (const statement of [ofAsh, ofBirch, ofCedar])
    invoices.push(...(await invoice(market, statement)));
  expect(invoices.map(figuresOf)).toEqual([
    'self-billing-invoice 17200.00 0.00 3440.00 17200.00',
    'self-billing-invoice 7850.00 0.00 1570.00 7850.00',
    'self-billing-invoice 20565.44 0.00 4113.09 20565.44',
  ]);
  // 1 February 2040 is a Wednesday, so the 14th is business day 10.
  expect(invoices[0]).toMatchObject({ currency: 'GBP', dueOn: '2040-02-14' });

  const backing = parse(await ash.get(`${SETTLEMENT}/invoices/${invoices[0].number}.csv`), {
    columns: true,
  });
  expect(backing.map((row) => row.Amount)).toEqual([
    '9000.00',
    '10000.00',
    '-1000.00',
    '-2000.00',
    '1200.00',
  ]);
  expect(verify(await cedar.get(`${ofCedar.path}/evidence`))).toEqual(VERIFIED);
  expect(verify(ofAsh.lines[2].evidence)).toEqual(VERIFIED);
  for (const path of [ofAsh.path, `${SETTLEMENT}/invoices/${invoices[0].number}.pdf`]) {
    await birch.send('GET', path).expect(404);
  }

  const pay = ({ number, total }) =>
    analyst.does('POST', `${SETTLEMENT}/invoices/${number}/payments`, {
      paidOn: '2040-02-02',
      amount: total,
      reference: 'BACS',
    });
  await pay(invoices[0]);
  expect(await Promise.all([full, part, netted].map(statusOf))).toEqual([
    'settled',
    'settled',
    'defaulted',
  ]);

  // Repriced to 125 less 10%: 100 x (112.50 - 12) = 10,050.
  await market.advanceTo('2040-02-10T09:00:00Z');
  const claim = {
    trade: mistyped.id,
    obviousError: 'A digit fell out',
    seriousConsequences: 'A loss of 10,000',
  };
  const appeal = await ash.does('POST', `${SETTLEMENT}/appeals`, claim);
  await approver.does('POST', `${SETTLEMENT}/appeals/${appeal.id}/uphold`, {
    reason: 'Both tests are met',
  });
  expect((await invoice(market, await latestRun(market))).map(figuresOf)).toEqual([
    'debit-note 10050.00 0.00 2010.00 10050.00',
  ]);

  expect(await trader.list(`${SETTLEMENT}/delivery-records`)).toMatchObject([
    {
      participant: 'CEDAR',
      trades: 3,
      defaults: 1,
      shortfallMwh: '100.000',
      shortfallPercent: '38.46',
      charges: '2000.00',
    },
    {
      participant: 'ASH',
      trades: 4,
      defaults: 1,
      defaultsPercent: '25.00',
      shortfallMwh: '40.000',
    },
    { participant: 'BIRCH', trades: 1, defaults: 1, breaches: 1, charges: '150.00' },
  ]);
  expect(market.server.output.stderr).not.toContain('"level":"error"');
});
