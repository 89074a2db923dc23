import { act, expect, look, useServer } from './harness';
import { panel } from './locators';
import { agreeTerms, invoice, OWNER, press, save, warns } from './settlement-scene';

const { test, server } = useServer();
test.describe.configure({ mode: 'serial' });

const ASH = { role: 'participant', participant: 'ASH' };
const HOURS = [17, 18].map((hour) => ({
  start: `2040-01-14T${hour}:00:00Z`,
  end: `2040-01-14T${hour + 1}:00:00Z`,
  interconnectors: ['BN'],
}));
/** Each is 100 MW from Ash at £100. The first had a rival at £120, and only 60 MW of it flowed. */
let short: string;
let unrivalled: string;

test.beforeAll(async () => {
  await agreeTerms(server);
  await server.addParticipant('ASH', 'Ash Power (invented)');
  const birch = await server.api(await server.addParticipant('BIRCH'));
  const [trader, analyst, ash] = await Promise.all(['trader', 'analyst', ASH].map(server.api));
  const { id, bidDeadline } = await trader.does('POST', '/v1/auctions', {
    lots: HOURS.map((hour) => ({ direction: 'buy', volumeMw: 100, defaultPrice: '75', ...hour })),
  });
  const offers = (price: string, hours: typeof HOURS) => ({
    bids: hours.map((hour) => ({ type: 'offer', volumeMw: 100, price, ...hour })),
  });
  await ash.does('PUT', `/v1/auctions/${id}/bids`, offers('100', HOURS));
  await birch.does('PUT', `/v1/auctions/${id}/bids`, offers('120', HOURS.slice(0, 1)));
  await server.advanceTo(bidDeadline);
  await trader.does('POST', `/v1/auctions/${id}/clear`);
  await trader.does('POST', `/v1/auctions/${id}/close`, {});
  [short, unrivalled] = [`${id}-1-1`, `${id}-2-1`];

  await server.advanceTo('2040-02-01T09:00:00Z');
  const flow = { participant: 'ASH', interconnector: 'BN', direction: 'to-gb' };
  await analyst.does('POST', '/v1/nominations', {
    nominations: HOURS.map(({ start, end }, index) => ({
      ...{ ...flow, start, end },
      ...{ volumeMw: [60, 100][index], madeAt: '2040-01-14T12:00:00Z' },
    })),
  });
  const days = { interconnector: 'BN', from: '2040-01-14', to: '2040-01-14' };
  await analyst.does('POST', '/v1/nominations/completeness', days);
});

test('relief is refused, and the default is charged with its cause', async ({ open }) => {
  const analyst = await open('analyst', '/settlement/close');
  await analyst.getByRole('link', { name: `Look into a default on trade ${short}` }).click();
  await act(analyst, 'Propose relief', { 'Why relief applies': 'The link tripped', Volume: '10' });
  const approver = await open('approver', `/trades/${short}`);
  await expect(approver.getByText('10 MWh: The link tripped')).toBeVisible();
  await act(approver, 'Refuse relief', { Reason: 'It was in service' });
  await expect(analyst.getByText('Relief refused: It was in service')).toBeVisible();
  await act(analyst, 'Add a note', { Note: 'Rang their desk' });

  // 40 MWh short, at 100 - 75.
  await warns(analyst, 'Charge', 'the charge of £1,000.00 stands', 'office-charge');
  await act(analyst, 'Charge', { Cause: 'A nomination was mistyped' });
  await expect(analyst.getByRole('heading', { name: 'Default Charged' })).toBeVisible();
  await look(analyst, 'office-charged');
  const ash = await open(ASH, `/trades/${short}`);
  await expect(ash.getByText('A nomination was mistyped')).toBeVisible();
  await expect(ash.getByText(/Rang their desk|It was in service/)).toHaveCount(0);
});

test('one appeal is rejected, and others are upheld at a found and a stated price', async ({
  open,
}) => {
  const grounds = { 'obvious error': 'A slip of the hand', consequences: "A week's margin" };
  const ash = await open(ASH, `/trades/${short}`);
  await act(ash, 'Appeal the price', grounds);
  const approver = await open('approver', `/trades/${short}`);
  await act(approver, 'Reject', { Reason: 'No evidence was given' });
  await expect(ash.getByText('No evidence was given')).toBeVisible();
  await act(ash, 'Appeal the price', grounds);
  // The rival's 120, less 10%.
  await warns(approver, 'Uphold', 'repriced to £108.00/MWh', 'office-uphold-appeal');
  await act(approver, 'Uphold', { Reason: 'Both tests are met' });
  await expect(ash.getByText('Both tests are met')).toBeVisible();
  await look(ash, 'office-appeals-decided');

  for (const page of [ash, approver]) await page.goto(`/trades/${unrivalled}`);
  await act(ash, 'Appeal the price', grounds);
  await act(approver, 'Uphold', { Reason: 'Both tests are met', 'Next best price': '150' });
  // 100 MWh at 108 less the charge on 40 MWh at 108 - 75, and 100 MWh at 135.
  await ash.goto('/settlement/statements?tab=trades&month=2040-01');
  await expect(ash.getByRole('row', { name: /^Total/ })).toContainText('£22,980.00');
  expect(String((await save(ash, 'CSV')).buffer)).toMatch(/9480\.00[^]*13500\.00/);
});

test("a counterparty disputes a trade, and the trade's total is overridden", async ({ open }) => {
  const analyst = await open('analyst', '/settlement/close?month=2040-01');
  const row = analyst.getByRole('table', { name: 'Month close' }).getByRole('row', { name: /Ash/ });
  await press(row, 'Run');
  await expect(row).toContainText('£22,980.00');
  const ash = await open(ASH, '/settlement/statements', { phone: true });
  await ash.getByRole('link', { name: 'Trades, January 2040' }).click();
  await act(ash, 'Dispute', { Trade: short, Reason: '80 MW flowed', Evidence: 'Our meter' });
  await expect(ash.getByRole('heading', { name: 'Dispute 1' })).toBeVisible();
  await ash.goto('/settlement/disputes');
  await look(ash, 'office-phone-disputes');

  const page = await open('analyst', '/settlement/disputes/1');
  await warns(page, 'Assess', 'It was calculated as £9,480.00', 'office-assess-trade');
  // 10,800 less 20 MWh at 33.
  await act(page, 'Assess', { Assessment: 'The meter holds', 'total instead': '10,140' });
  await act(await open('approver', '/settlement/disputes/1'), 'Uphold');
  await expect(row).toContainText('£23,640.00');
});

test('an ICF is withdrawn, restated, invoiced and reconciled', async ({ open }) => {
  const page = await open('analyst', '/settlement/icf');
  await act(page, 'New assessment', {
    ...{ Interconnector: 'NEMO', 'Amount assessed': '100,000', 'Discount Rate': '10' },
    ...{ 'Measured from': '2018-01-01', 'Measured to': '2018-12-31' },
    ...{ 'Settled from': '2019-01-01', 'Settled to': '2019-12-31' },
  });
  await expect(page.getByText('£110,000.00')).toBeVisible();
  await warns(page, 'Withdraw', 'Nemo Link, 1 Jan 2018 to 31 Dec 2018', 'office-withdraw-icf');
  await act(page, 'Withdraw', { Reason: 'A digit is missing' });
  await expect(page.getByText('Withdrawn', { exact: true })).toBeVisible();
  await look(page, 'office-withdrawn-icf');
  await act(page, 'Restate', { 'Amount assessed': '1,000,000' });
  // A year between the medians, at 10%.
  await expect(page.getByText('£1,100,000.00')).toBeVisible();

  const assessment = async () => (await server.admin.get('/v1/settlement/icf')).items[0];
  await invoice(server, (await assessment()).provisional.statement);
  await warns(page, 'Reconcile', 'actual values', 'office-reconcile');
  await act(page, 'Reconcile', {
    'Amount assessed': '1,200,000',
    ...{ 'Reconciled from': '2021-01-01', 'Reconciled to': '2021-12-31' },
  });
  // The final 1,320,000 less the 1,100,000 that was paid, carried two more years: 220,000 × 1.21.
  await expect(page.getByText('£266,200.00')).toBeVisible();
  await look(page, 'office-reconciled');
  await invoice(server, (await assessment()).final.statement);
  await expect(page.getByRole('button', { name: /^Reconcile/ })).toHaveCount(0);

  const owner = await open(OWNER, '/settlement/icf');
  await owner.getByRole('link', { name: 'Reconciliation statement' }).click();
  await expect(owner.locator('.stat', { hasText: 'You receive' })).toContainText('£266,200.00');
  await look(owner, 'office-icf-statement');
});

test("an administrator enters a new agreement and a party's details", async ({ open }) => {
  const page = await open('admin', '/settlement/terms');
  await act(page, 'New agreement', {
    'Limits fixed': 'D-1 09:00',
    ...{ Interconnector: 'BN', 'From the first of': '2040-03', 'Firmness deadline': 'D-1 11:00' },
    "Method 3's sign": 'position',
  });
  await page.getByRole('row', { name: /BritNed/ }).click();
  await expect(panel(page, 'BritNed from 1 Mar 2040, version 1')).toContainText('D-1 09:00 CET');
  await press(page, 'Change');
  const limitsAt = page.getByRole('dialog').getByLabel('Limits fixed').first();
  await limitsAt.fill('D-1 07:00');
  await press(page, 'Go back');
  await expect(limitsAt).toHaveCount(0);
  await press(page, 'Change');
  await expect(limitsAt).toHaveValue('D-1 09:00');

  await page.goto('/settlement/terms?tab=parties&party=participant:ASH');
  await warns(page, 'Set its details', 'The party is told', 'office-party-form');
  await act(page, 'Set its details', {
    ...{ 'Legal name': 'Ash Power Ltd (invented)', Address: '2 Example Street\nExampleton' },
    ...{ 'GBP IBAN': 'GB82WEST12345698765432', 'GBP account name': 'Ash (invented)' },
  });
  const ash = await open(ASH, '/settlement/invoices?tab=details');
  await expect(ash.getByText(/Ash \(invented\)\s+GB82WEST12345698765432/)).toBeVisible();
});
