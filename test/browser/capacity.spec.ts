import { act, expect, look, paste, useServer } from './harness';
import { button, table } from './locators';
import { ASH, BIRCH, cell, CORRIDOR, expectRow, follow, row, saved, tab } from './rights-pages';

const { test, server } = useServer();
test.describe.configure({ mode: 'serial' });

const DAY = 'link=NEMO&day=2040-01-14';
let monthly: string;

test.beforeAll(async () => {
  await server.addParticipant('ASH', 'Ash Power (invented)');
  await server.addParticipant('BIRCH', 'Birch Trading (invented)');
  await server.advanceTo('2039-12-12T09:00:00Z');
  const deposit = {
    participant: 'BIRCH',
    form: 'cash',
    amount: '900000.00',
    reference: 'Deposit 7',
  };
  await server.admin.does('POST', '/v1/capacity/collateral', deposit);
});

test('a trader plans a year, and announces a month of it', async ({ open }) => {
  const trader = await open('trader', '/capacity/auctions?tab=planning&link=NEMO');
  await button(trader, 'Set ratios').click();
  await paste(cell(trader, 'Product, row 1').first(), 'Yearly\t60\nMonthly\t40');
  await button(trader, 'Save').click();
  await expect(table(trader, 'Split ratios')).toContainText('60% yearly, 40% monthly');
  await act(trader, 'Set the yearly NTC', { 'Yearly NTC': '400' });
  await act(row(trader, 'Months'), 'Set NTC', { 'Monthly NTC': '300' });
  await expect(trader.getByText('Monthly reserve').first().locator('..')).toContainText('160 MW');
  await look(trader, 'capacity-planning');
  expect(await saved(trader, 'Evidence')).toContain('400');
  await trader.getByText('Sold', { exact: true }).click();
  await expect(trader).toHaveURL(/shows=sold/);

  await trader.getByRole('link', { name: 'Announce an auction' }).click();
  await cell(trader, 'Month of delivery').fill('2040-01');
  await cell(trader, 'Link').selectOption('NEMO');
  await cell(trader, 'Direction').selectOption('to-gb');
  await cell(trader, 'Offer (optional)').fill('150');
  await cell(trader, 'Bid deadline').fill('2039-12-13 14:00');
  await look(trader, 'capacity-announce');
  await button(trader, 'Announce').click();
  await expect(trader.getByText('Nobody has submitted bids')).toBeVisible();
  monthly = new URL(trader.url()).pathname;
  const auction = await server.admin.get(`/v1${monthly}`);
  expect(auction).toMatchObject({
    bidDeadline: '2039-12-13T13:00:00Z',
    units: [{ offeredMw: 150 }],
  });

  await follow(trader, 'Capacity auctions');
  await expect(table(trader, 'Live auctions')).toContainText('January 2040');
  await look(trader, 'capacity-auctions');
  await tab(trader, 'Recurring');
  await act(trader, 'Add a recurring auction', {
    Product: 'monthly',
    Link: 'IFA1',
    Direction: 'from-gb',
    Offer: '50',
    'Opening, time': '10:00',
    'Opening, days before': '12',
    'Bid deadline, time': '14:00',
    'Bid deadline, days before': '10',
  });
  await expect(table(trader, 'Recurring auctions')).toContainText('14:00 CET, 10 days before');
  await look(trader, 'capacity-recurring');
  await tab(trader, 'Calendar');
  await button(trader, '22 Dec 2039, 1 deadline').click();
  await expect(table(trader, 'Auctions that close on the day')).toContainText('Planned');
  await look(trader, 'capacity-calendar');
});

test('a holder goes from bid to nomination', async ({ open }) => {
  const ash = await open(ASH, monthly, { phone: true });
  await paste(cell(ash, 'Volume, row 1'), '100\t5.00\n40\t1.00');
  await expect(ash.getByText('Your credit may not cover these bids')).toBeVisible();
  await look(ash, 'capacity-bid-phone');

  const analyst = await open('analyst', '/capacity/credit');
  await act(analyst, 'Record collateral', {
    Participant: 'ASH',
    Amount: '500,000.00',
    reference: 'Deposit 8',
  });
  await expect(table(analyst, 'Credit limits')).toContainText('500,000.00');
  await look(analyst, 'capacity-credit');
  await expect(ash.getByText('Your credit may not cover these bids')).toBeHidden();
  // 100 MW at €5 for January's 744 hours.
  await expect(ash.getByText('could cost up to €372,000.00')).toBeVisible();
  await button(ash, 'Submit bids').click();
  await expect(ash.getByText('2 bids acknowledged')).toBeVisible();
  await expect(button(ash, 'Signed receipt')).toBeVisible();
  const birch = await server.api(BIRCH);
  await birch.does('PUT', `/v1${monthly}/bids`, { bids: [{ volumeMw: 80, price: '3.00' }] });
  await server.advanceTo('2039-12-13T13:00:00Z');

  const trader = await open('trader', '/tasks');
  await trader.getByRole('link', { name: /^Clear auction/ }).click();
  await expect(table(trader, 'Who has bid')).toContainText('Birch Trading');
  await act(trader, 'Clear');
  // The price is Birch's, which gets the last 50 MW: 100 MW at €3 for 744 hours.
  await expect(ash.getByText('They cost €223,200.00')).toBeVisible();
  await expect(row(ash, 'Why each bid won or lost', 2)).toContainText('Out of merit');
  await act(ash, 'Contest the result', { wrong: 'The offer was <b>too low</b>' });
  await look(ash, 'capacity-outcome-phone');
  await expect(table(trader, 'Contestations')).toContainText('The offer was <b>too low</b>');
  await look(trader, 'capacity-result');
  await act(trader, 'Reject', { Answer: 'It is as announced' });
  await button(trader, 'Skip the time to contest').click();
  await act(trader, 'Finalise');

  await ash.goto(`/capacity/rights?${DAY}&tab=transfers`);
  await act(ash, 'Transfer rights', { Direction: 'to-gb', Volume: '20', Receiver: 'BIRCH' });
  const receiver = await open(BIRCH, '/capacity/rights?tab=transfers');
  await expect(table(receiver, 'Transfers awaiting the receiver')).toContainText('From ASH');
  await look(receiver, 'capacity-transfers');
  await act(receiver, 'Confirm');
  await follow(receiver, 'Nomination gates');
  await tab(receiver, 'Standing nominations');
  await act(receiver, 'Add a standing nomination', { Direction: 'to-gb' });
  await expect(table(receiver, 'Standing nominations')).toContainText('100% of the rights');
  await look(receiver, 'capacity-standing');

  await server.advanceTo('2040-01-13T07:00:00Z');
  await ash.goto('/capacity/gates');
  await button(ash, 'Fill with all my rights').click();
  await expect(cell(ash, 'To GB, row 24')).toHaveValue('80');
  await cell(ash, 'To GB, row 1').fill('81');
  await expect(ash.getByText('You hold 80 MW to GB at this time.')).toBeVisible();
  await look(ash, 'capacity-nominate-phone');
  await cell(ash, 'To GB, row 1').fill('30');
  await button(ash, 'Submit nominations').click();
  await expect(ash.getByText('24 nominations acknowledged')).toBeVisible();
  await button(ash, 'Skip to its closing').click();
  await expectRow(ash, 'Nominations', 1, ['00:00–01:00 CET', 'To GB', '80', '30']);
  await expectRow(ash, 'Nominations', 2, ['01:00–02:00 CET', 'To GB', '80', '80']);
});

test('a participant bids by the hour, from a table', async ({ open }) => {
  const trader = await server.api('trader');
  const specification = {
    product: 'day-ahead',
    period: '2040-01-14',
    offeredMw: 60,
    bidDeadline: '2040-01-13T09:30:00Z',
  };
  const { id } = await trader.does('POST', '/v1/capacity/auctions', {
    ...CORRIDOR,
    direction: 'from-gb',
    ...specification,
  });
  const path = `/capacity/auctions/${id}`;
  const birch = await open(BIRCH, '/capacity/auctions?tab=default-bids');
  await act(birch, 'Add default bids', {
    Link: 'NEMO',
    Direction: 'to-gb',
    'Volume, row 1': '10',
    'Price, row 1': '0.5',
    'From hour, row 1': '8',
  });
  await expect(table(birch, 'Default bids')).toContainText('10 MW at €0.50/MWh, 08:00–24:00 CET');
  await look(birch, 'capacity-default-bids');

  await birch.goto(path);
  const file =
    'Start Time,End Time,Volume (MW),Price (€/MWh)\n2040-01-14 07:00 CET,2040-01-14 10:00 CET,70,2.50\n';
  await birch
    .locator('input[type=file]')
    .setInputFiles({ name: 'bids.csv', mimeType: 'text/csv', buffer: Buffer.from(file) });
  await expect(cell(birch, 'Hour, row 8')).toHaveValue('8-10');
  await expect(table(birch, 'Your bids')).toContainText(
    'takes your set to 70 MW from 14 Jan 2040, 07:00 CET',
  );
  await look(birch, 'capacity-bid-hours');
  await cell(birch, 'Volume, row 8').fill('40');
  await birch.route('**/bids', (route) =>
    route.request().method() === 'PUT' ? route.abort() : route.continue(),
  );
  await button(birch, 'Submit bids').click();
  await expect(birch.getByText('Not acknowledged')).toBeVisible();
  await birch.unrouteAll();
  await button(birch, 'Send again').click();
  await expect(birch.getByText('3 bids acknowledged')).toBeVisible();

  const bids = [{ start: '2040-01-14T06:00:00Z', volumeMw: 50, price: '1.20' }];
  await (await server.api(ASH)).does('PUT', `/v1${path}/bids`, { bids });
  await server.advanceTo(specification.bidDeadline);
  await trader.does('POST', `/v1${path}/clear`);
  await trader.does('POST', `/v1${path}/finalise`);
  await follow(birch, 'Credit');
  await expect(table(birch, 'Outstanding obligations')).toContainText(id);
  await look(birch, 'capacity-own-credit');

  const anyone = await open(null, '/public/capacity');
  await expect(table(anyone, 'Capacity auctions')).toContainText('14 Jan 2040');
  await look(anyone, 'capacity-public');
  await anyone
    .getByRole('row', { name: /14 Jan 2040/ })
    .getByRole('link')
    .click();
  await expectRow(anyone, 'Anonymous bids', 2, ['1.20', '50', '90', '20']);
  await expect(anyone.getByRole('main')).not.toContainText(/birch/i);
  await look(anyone, 'capacity-public-result');
  expect(await saved(anyone, 'Bids as CSV')).toContain(',1.20,');
});

test('a trader takes a curtailment from preview to confirmation', async ({ open }) => {
  await server.advanceTo('2040-01-13T14:00:00Z');
  const trader = await open('trader', `/capacity/curtailments?tab=capability&${DAY}`);
  await act(trader, 'Change the capability', {
    Start: '2040-01-14 17:00',
    End: '2040-01-14 19:00',
    Direction: 'to-gb',
    Capability: '75',
  });
  // Half of the 80 and 70 MW that are nominated, for two hours. Ash loses 40, and Birch 35.
  await expect(trader.getByText('Holders lose').locator('..')).toContainText('150.000 MWh');
  await follow(trader, 'Things to do');
  await trader.getByRole('link', { name: /^Curtail 75 MW/ }).click();
  await expect(row(trader, 'Cuts by holder').getByRole('cell').last()).toHaveText('40');
  await look(trader, 'capacity-preview');

  const change = {
    start: '2040-01-14T16:00:00Z',
    end: '2040-01-14T18:00:00Z',
    direction: 'to-gb',
    capabilityMw: 120,
  };
  await (
    await server.api('trader')
  ).does('POST', '/v1/capacity/links/NEMO/capability-changes', change);
  await expect(trader.getByText('The figures have changed')).toBeVisible();
  await expect(button(trader, 'Curtail')).toBeHidden();
  await button(trader, 'I have read them').click();
  await act(trader, 'Curtail', { Note: 'A cooling fault' });
  await expect(button(trader, 'Evidence')).toBeVisible();
  const curtailment = new URL(trader.url()).pathname;
  await follow(trader, 'Curtailment');
  await expect(trader.getByText('No link is short')).toBeVisible();
  await look(trader, 'capacity-curtailments');

  // A fifth of Ash's 80 MW, for two hours.
  const ash = await open(ASH, curtailment, { phone: true });
  await expect(ash.getByText('You lose').locator('..')).toContainText('32.000 MWh');
  await look(ash, 'capacity-curtailment-phone');

  await trader.goto(`/capacity/curtailments?tab=capability&${DAY}`);
  await look(trader, 'capacity-capability');
  await trader.goto(`/capacity/rights?${DAY}`);
  await expect(table(trader, 'Rights by hour')).toBeVisible();
  await look(trader, 'capacity-rights');
  for (const [name, rows] of [
    ['Documents', 'Rights in the document'],
    ['Metered volumes', 'Deemed Metered Volumes'],
    ['Claims', 'Claims'],
    ['Ledger', 'Movements'],
  ]) {
    await tab(trader, name);
    await expect(row(trader, rows)).toBeVisible();
    await look(trader, `capacity-${name.toLowerCase().replace(' ', '-')}`);
  }
  await follow(trader, 'Nomination gates');
  await act(row(trader, 'Gates', 6), 'Cancel', { Reason: 'The scheduling system is down' });
  await expect(row(trader, 'Gates', 6)).toContainText('Cancelled');
  await look(trader, 'capacity-gates');

  const admin = await open('admin', '/capacity/gates?tab=terms&link=NEMO');
  await act(admin, 'Change the terms', {
    'From the day': '2040-03-01',
    'Long-term gate, time': '08:30',
  });
  await expectRow(admin, 'The link’s terms', 4, [
    'Long-term gate',
    '08:30 CET, the day before',
    '09:00 CET, the day before',
  ]);
  await look(admin, 'capacity-terms');
});
