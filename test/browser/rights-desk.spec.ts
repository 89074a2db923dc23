import { act, expect, look, paste, useServer } from './harness';
import { button, table } from './locators';
import {
  ASH,
  BIRCH,
  cell,
  CORRIDOR,
  draftAuction,
  expectRow,
  follow,
  openDialog,
  row,
  saved,
  sell,
  stat,
  submit,
} from './rights-pages';

const { test, server } = useServer();
test.describe.configure({ mode: 'serial' });

const CEDAR = { role: 'participant', participant: 'CEDAR' };
let january: string;

test.beforeAll(async () => {
  await server.advanceTo('2039-12-12T08:00:00Z');
  for (const name of ['Ash Power', 'Birch Trading', 'Cedar Energy']) {
    const participant = name.split(' ')[0].toUpperCase();
    await server.addParticipant(participant, `${name} (invented)`);
    const deposit = { participant, form: 'cash', amount: '500000.00', reference: 'Deposit 1' };
    await server.admin.does('POST', '/v1/capacity/collateral', deposit);
  }
  await sell(server, { product: 'quarterly', period: '2040-Q1' }, '2039-12-12T09:00:00Z');
});

test('a trader announces a month with a reduction period', async ({ open }) => {
  const trader = await open('trader', '/capacity/auctions/new');
  await draftAuction(trader, 'monthly', {
    'Month of delivery': '2040-01',
    'Offer (optional)': '60',
    'Bidding opens (optional)': '2039-12-14 10:00',
    'Bid deadline': '2039-12-15 14:00',
  });
  await paste(cell(trader, 'Start, CET, row 1'), '2040-01-10 00:00\t2040-02-12 00:00\t10');
  await button(trader, 'Announce').click();
  await expect(trader.getByText('Reduction periods must lie between 1 Jan 2040')).toBeVisible();
  await look(trader, 'desk-announce');
  await cell(trader, 'End, CET, row 1').fill('2040-01-12 00:00');
  await button(trader, 'Announce').click();
  await expectRow(trader, 'Reduction periods', 1, ['10 Jan 2040 – 11 Jan 2040', '10']);
  january = new URL(trader.url()).pathname;
  await look(trader, 'desk-announced');
});

test('a holder returns rights', async ({ open }) => {
  const ash = await open(ASH, january, { phone: true });
  await openDialog(ash, 'Return rights');
  await cell(ash, 'Volume').fill('101');
  await ash.getByRole('dialog').locator('[type=submit]').click();
  await expect(ash.getByRole('dialog')).toContainText('100 MW');
  await look(ash, 'desk-return-refused-phone');
  await cell(ash, 'Volume').fill('30');
  await submit(ash);
  await expect(stat(ash, 'Indicative offer')).toContainText('90 MW');
  await act(ash, 'Change your return', { Volume: '0' });
  await expect(ash.getByText('You have returned no rights')).toBeVisible();
  await act(ash, 'Return rights', { Volume: '40' });
  await expect(stat(ash, 'Indicative offer')).toContainText('100 MW');
  await look(ash, 'desk-returned-phone');
});

test('a trader upholds a contestation, and corrects the result', async ({ open }) => {
  const trader = await open('trader', january);
  await button(trader, 'Skip to the opening').click();
  await expect(trader.getByText('Time left to bid')).toBeVisible();
  for (const [who, volumeMw, price] of [
    [BIRCH, 100, '3.00'],
    [CEDAR, 30, '4.00'],
  ] as const)
    await (
      await server.api(who)
    ).does('PUT', `/v1${january}/bids`, { bids: [{ volumeMw, price }] });
  await server.advanceTo('2039-12-15T13:00:00Z');
  await act(trader, 'Clear');
  await openDialog(trader, 'Correct');
  await cell(trader, 'Reason').fill('Cedar bid in error');
  await trader.getByRole('checkbox', { name: /^Cedar/ }).check();
  await submit(trader);
  await expect(row(trader, 'Bids left out')).toContainText('Cedar Energy');

  const ash = await open(ASH, january, { phone: true });
  await act(ash, 'Contest the result', { wrong: 'The link can offer only 50 MW' });
  await act(trader, 'Uphold', { Answer: 'Agreed: the offer was mistyped' });
  await expect(table(ash, 'Contestations')).toContainText('Upheld');
  await look(ash, 'desk-upheld-phone');
  await trader.reload();
  await expect(trader.getByText('so the result is void')).toBeVisible();
  await look(trader, 'desk-upheld');
  await trader.getByRole('link', { name: 'See the void result' }).click();
  await expect(trader.getByText('Clearing 2 is void')).toBeVisible();

  await openDialog(trader, 'Correct');
  await expect(trader.getByRole('checkbox', { name: /^Cedar/ })).toBeChecked();
  await cell(trader, 'Reason').fill('The offer is 50 MW');
  await trader.getByLabel('Offer, returns aside').fill('50');
  await look(trader, 'desk-correct');
  await submit(trader);
  // Birch wins 50 + 40 MW at €3 for 696 hours, and 10 + 40 MW for the 48 reduced ones.
  await expect(row(trader, 'Bidders')).toContainText('195,120.00');
  await look(trader, 'desk-corrected');
  expect(JSON.parse(await saved(trader, 'Evidence')).case).toMatchObject([{ offeredMw: 90 }]);
  await cell(trader, 'Clearing').selectOption('1');
  // At first Cedar won 30 MW, and 15 in the reduced hours.
  await expect(row(trader, 'Bidders', 2)).toContainText('64,800.00');
  await button(trader, 'Skip the time to contest').click();
  await act(trader, 'Finalise');
  expect(await saved(trader, 'XML')).toContain('<quantity>50</quantity>');

  const birch = await open(BIRCH, january, { phone: true });
  await expectRow(birch, 'Rights won', 2, ['10 Jan 2040 – 11 Jan 2040', '50', '3.00']);
  expect(await saved(birch, 'Allocation result, XML')).toContain('<quantity>90</quantity>');
  await look(birch, 'desk-won-phone');
  // 40 MW at €3 for 744 hours.
  await expectRow(ash, 'Returns', 1, ['40', '40', '0', '89,280.00']);
  await look(ash, 'desk-resold-phone');
});

test('a trader cancels an auction, and its returns go back', async ({ open }) => {
  const { id } = await (
    await server.api('trader')
  ).does('POST', '/v1/capacity/auctions', {
    ...CORRIDOR,
    ...{ product: 'monthly', period: '2040-02', offeredMw: 20 },
    ...{ opensAt: '2040-01-10T09:00:00Z', bidDeadline: '2040-01-11T13:00:00Z' },
  });
  const path = `/capacity/auctions/${id}`;
  await (await server.api(ASH)).does('POST', `/v1${path}/returns`, { volumeMw: 25 });
  const trader = await open('trader', path);
  await act(trader, 'Cancel auction', { Reason: 'The cable will be under repair' });
  await expect(trader.getByText('Cancelled, with no rights sold')).toBeVisible();
  await look(trader, 'desk-cancelled');
  const ash = await open(ASH, path, { phone: true });
  await expectRow(ash, 'Returns', 1, ['25', '0', '25', '0.00']);
  await ash.goto('/capacity/rights?tab=ledger&link=NEMO&day=2040-02-01');
  await expect(row(ash, 'Movements')).toContainText(/Given back.*25/);
  await look(ash, 'desk-ledger-phone');
  await ash.getByLabel('Every day').click();
  await cell(ash, 'Movement').selectOption('resold');
  await expect(row(ash, 'Movements')).toContainText(/^Resold.*40/);
});

test('an analyst releases collateral that secures nothing', async ({ open }) => {
  const analyst = await open('analyst', '/capacity/credit');
  await analyst.getByRole('link', { name: /^Birch/ }).click();
  await expect(stat(analyst, 'Credit limit')).toContainText('€304,880.00');
  await openDialog(analyst, 'Release');
  await cell(analyst, 'Reason').fill('Replaced by a guarantee');
  await analyst.getByRole('dialog').locator('[type=submit]').click();
  await expect(analyst.getByRole('dialog')).toContainText(/€195,?120.00 that/);
  await look(analyst, 'desk-release-refused');
  await button(analyst, 'Go back').click();
  await act(analyst, 'Record collateral', {
    Form: 'guarantee',
    Amount: '200000',
    reference: 'Guarantee 12',
    Expiry: '2040-06-30 12:00',
  });
  const cash = table(analyst, 'Collateral').getByRole('row', { name: /Cash/ });
  await act(cash, 'Release', { Reason: 'Replaced by a guarantee' });
  // €200,000 less the award of €195,120.
  await expect(stat(analyst, 'Credit limit')).toContainText('€4,880.00');
  await look(analyst, 'desk-position');
  await follow(analyst, 'Credit');
  await expect(row(analyst, 'Credit limits', 2)).toContainText('30 Jun 2040, 12:00 CEST');
  await look(analyst, 'desk-credit');
  await look(await open(BIRCH, '/capacity/credit', { phone: true }), 'desk-credit-phone');
});

test('a transfer is declined, and another withdrawn', async ({ open }) => {
  const path = '/capacity/rights?tab=transfers&link=NEMO&day=2040-01-20';
  const [ash, birch] = [
    await open(ASH, path, { phone: true }),
    await open(BIRCH, path, { phone: true }),
  ];
  await act(ash, 'Transfer rights', { Direction: 'to-gb', Volume: '60', Receiver: 'BIRCH' });
  await expect(birch.getByText(/^Expires in \d/)).toBeVisible();
  await look(birch, 'desk-offered-phone');
  await act(birch, 'Decline');
  await expect(row(ash, 'Ended transfers')).toContainText('Declined');
  // Ash has 60 MW left, so this is refused unless the first offer freed them.
  await act(ash, 'Transfer rights', { Direction: 'to-gb', Volume: '55', Receiver: 'BIRCH' });
  await act(ash, 'Withdraw');
  await expect(row(birch, 'Ended transfers')).toContainText(/55 MW.*Withdrawn/);
  await expect(birch.getByText('No transfer is waiting')).toBeVisible();
  await look(ash, 'desk-transfers-phone');
  await cell(ash, 'Outcome').selectOption('declined');
  await expect(row(ash, 'Ended transfers')).toContainText('60 MW');
});

test('a holder finds its return in the month’s statement', async ({ open }) => {
  const standing = { ...CORRIDOR, timeframe: 'long-term', percent: 100 };
  for (const who of [ASH, BIRCH])
    await (await server.api(who)).does('PUT', '/v1/capacity/standing-nominations', standing);
  await server.advanceTo('2040-02-01T09:00:00Z');
  const analyst = await server.api('analyst');
  await expect
    .poll(async () => (await analyst.get('/v1/settlement/capacity-months/NEMO/2040-01')).complete)
    .toBe(true);
  await analyst.does('POST', '/v1/settlement/capacity-runs', { month: '2040-01' });
  await expect
    .poll(async () => (await analyst.get('/v1/settlement/statements')).items.length)
    .toBe(2);
  const ash = await open(ASH, '/settlement/statements', { phone: true });
  // A third of 100 MW at €2 for the quarter's 2,183 hours is €145,533.33, less €89,280.
  await expect(row(ash, 'Statements')).toContainText('−€56,253.33');
  await row(ash, 'Statements').getByRole('link').click();
  await expect(ash.getByRole('row', { name: /^Rights returned, and resold/ })).toContainText(
    '89,280.00',
  );
  await look(ash, 'desk-statement-phone');
});
