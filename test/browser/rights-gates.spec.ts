import { act, expect, look, paste, useServer } from './harness';
import { button, table } from './locators';
import {
  ASH,
  BIRCH,
  cell,
  draftAuction,
  expectRow,
  follow,
  openDialog,
  row,
  saved,
  sell,
  stat,
  submit,
  tab,
} from './rights-pages';

const { test, server } = useServer();
test.describe.configure({ mode: 'serial' });

const OWNER = { role: 'owner', interconnector: 'NEMO' };
const DAY = 'link=NEMO&day=2040-01-01';

test.beforeAll(async () => {
  await server.advanceTo('2039-12-12T08:00:00Z');
  await server.addParticipant('ASH', 'Ash Power (invented)');
  await server.addParticipant('BIRCH', 'Birch Trading (invented)');
  for (const participant of ['ASH', 'BIRCH']) {
    const deposit = { participant, form: 'cash', amount: '500000.00', reference: 'Deposit 1' };
    await server.admin.does('POST', '/v1/capacity/collateral', deposit);
  }
  const terms = '/v1/capacity/links/NEMO/terms';
  await server.admin.does('PUT', `${terms}/2040-01-01`, { timeUnitMinutes: 15 });
  await server.admin.does('PUT', `${terms}/2040-01-02`, { priceBasis: 'spread' });
  await sell(server, { product: 'monthly', period: '2040-01' }, '2039-12-12T09:00:00Z');
  await server.advanceTo('2039-12-31T07:00:00Z');
});

test('a holder changes its standing nomination, and nominates by the quarter hour', async ({
  open,
}) => {
  const ash = await open(ASH, `/capacity/gates?${DAY}&tab=standing`, { phone: true });
  await act(ash, 'Add a standing nomination', { Direction: 'to-gb' });
  await act(ash, 'Change', { Share: '50', Ceiling: '45' });
  await expect(row(ash, 'Standing nominations')).toContainText('50% of the rights, up to 45 MW');
  await look(ash, 'gates-standing-phone');
  await tab(ash, 'Gates');
  await act(ash, 'Nominate nothing');
  await expect(button(ash, 'Nominate nothing')).toBeHidden();
  await paste(cell(ash, 'To GB, row 2'), '100\n80\n60');
  await button(ash, 'Submit nominations').click();
  await expect(ash.getByText('3 nominations acknowledged')).toBeVisible();
  await expect(row(ash, 'Submissions to this gate')).toContainText('60');
  await look(ash, 'gates-quarters-phone');
  await tab(ash, 'Standing nominations');
  await act(ash, 'End');
  await expect(ash.getByText('There is no standing nomination')).toBeVisible();

  const desk = await open(ASH, `/capacity/gates?${DAY}`);
  await row(desk, 'Submissions to this gate').click();
  await expect(row(desk, 'The submission', 3)).toContainText(/00:45.*01:00 CET.*60$/);
  await button(desk, 'Skip to its closing').click();
  await expectRow(desk, 'Nominations', 3, ['00:30–00:45 CET', 'To GB', '100', '80']);
});

test('a participant bids by the quarter hour, in place of its default bids', async ({ open }) => {
  const defaults = '/capacity/auctions?tab=default-bids';
  const api = await server.api(BIRCH);
  await api.does('PUT', '/v1/capacity/default-bids/NEMO/to-gb/day-ahead', {
    bids: [{ volumeMw: 10, price: '0.50' }],
  });
  const birch = await open(BIRCH, defaults, { phone: true });
  await act(birch, 'Change', { 'Volume, row 1': '15' });
  await expect(table(birch, 'Default bids')).toContainText('15 MW at €0.50/MWh');
  await look(birch, 'gates-defaults-phone');

  const trader = await open('trader', '/capacity/auctions/new');
  await draftAuction(trader, 'day-ahead', {
    'Day of delivery': '2040-01-01',
    'Offer (optional)': '50',
    'Reserve price (optional)': '1',
    'Bid deadline': '2039-12-31 10:00',
  });
  await paste(cell(trader, 'Start, CET, row 1'), '2040-01-01 00:15\t30');
  await button(trader, 'Announce').click();
  await expectRow(trader, 'Offer in each time unit', 2, ['00:15–00:30 CET', '30']);
  const path = new URL(trader.url()).pathname;
  // A workbook is a zip file.
  expect(await saved(trader, 'Template')).toMatch(/^PK/);

  await birch.goto(path);
  await act(birch, 'Keep them out');
  await expect(table(birch, 'Your default bids')).toBeHidden();
  await paste(cell(birch, 'Unit, row 1'), '1-3\t30\t2.00');
  // 30 MW at €2 for three quarters of an hour.
  await expect(birch.getByText('could cost up to €45.00')).toBeVisible();
  await button(birch, 'Submit bids').click();
  await expect(birch.getByText('3 bids acknowledged')).toBeVisible();
  expect(JSON.parse(await saved(birch, 'Signed receipt')).bids).toHaveLength(3);
  await look(birch, 'gates-bid-quarters-phone');
  await server.advanceTo('2039-12-31T09:00:00Z');
  await act(trader, 'Clear');
  await act(trader, 'Finalise');
  // Less is asked than offered, so the price is the reserve of €1.
  await expect(birch.getByText('They cost €22.50')).toBeVisible();
  await birch.goto(defaults);
  await act(birch, 'Remove');
  await expect(birch.getByText('You have no default bids')).toBeVisible();
});

test('an owner follows its link, and reports an outage', async ({ open }) => {
  const owner = await open(OWNER, '/capacity/auctions');
  await row(owner, 'Ended auctions').getByRole('link').click();
  await expect(table(owner, 'Anonymous bids')).toBeVisible();
  await look(owner, 'gates-owner-auction');
  await owner.goto(`/capacity/rights?${DAY}`);
  await expect(table(owner, 'Rights by hour')).toBeVisible();
  await look(owner, 'gates-owner-rights');
  await tab(owner, 'Documents');
  expect(await saved(owner, 'XML')).toContain('Rights_MarketDocument');
  await tab(owner, 'Metered volumes');
  // 100, 80 and 60 MW for a quarter hour each. 1.186% is lost towards each end.
  await expect(table(owner, 'Deemed Metered Volumes')).toContainText('60.000');
  for (const name of ['Day as CSV', 'Month as CSV'])
    expect(await saved(owner, name)).toContain(',20.000,19.763,20.237,');
  await owner.goto(`/capacity/gates?${DAY}`);
  await button(owner, 'Long-term').click();
  await button(owner, 'ASH').click();
  await expectRow(owner, 'Nominations', 2, ['00:15–00:30 CET', 'To GB', '100', '100']);
  await look(owner, 'gates-owner-gates');
  await button(owner, 'Show every holder').click();
  await expectRow(owner, 'Holders', 1, ['ASH', '100']);

  await owner.goto(`/capacity/curtailments?tab=capability&${DAY}`);
  await act(owner, 'Change the capability', {
    Start: '2040-01-01 00:15',
    End: '2040-01-01 00:30',
    Capability: '90',
  });
  await expect(owner.getByText('Only a Duty Trader can confirm it.')).toBeVisible();
  // 100 MW nominated and 30 open, against 90, round down to 69 and 20: 41 MW for a quarter hour.
  await expect(stat(owner, 'Holders lose')).toContainText('10.250 MWh');
  await look(owner, 'gates-owner-preview');

  const trader = await open('trader', '/capacity/curtailments');
  await act(trader, 'Preview another period', {
    Start: '2040-01-01 00:00',
    End: '2040-01-01 06:00',
  });
  await cell(trader, 'Ground').selectOption('force-majeure');
  await expect(
    trader
      .getByRole('main')
      .getByText(/Force majeure/)
      .first(),
  ).toBeVisible();
  await act(trader, 'Curtail', { Note: 'An anchor struck the cable' });
  await follow(owner, 'Curtailment');
  await expect(row(owner, 'Curtailments')).toContainText('Force majeure');
  await row(owner, 'Curtailments').getByRole('link').click();
  expect(JSON.parse(await saved(owner, 'Evidence')).case.kind).toBe('curtailment');

  await owner.goto(`/capacity/curtailments?tab=capability&${DAY}`);
  await act(owner, 'Change the capability', { Direction: 'to-gb' });
  await expect(row(owner, 'Changes of capability')).toContainText('Lifted');
});

test('a trader records a coupling failure, and that no fallback auction is held', async ({
  open,
}) => {
  await server.advanceTo('2040-01-01T11:30:00Z');
  const trader = await open('trader', '/capacity/gates?link=NEMO&day=2040-01-02');
  await openDialog(trader, 'Record a coupling failure');
  await look(trader, 'gates-coupling-dialog');
  await submit(trader);
  await expect(trader.getByText('The explicit auction’s price')).toHaveCount(2);
  await look(trader, 'gates-coupling');
  await act(trader, 'Hold no fallback auction');
  await expect(trader.getByText('No day-ahead price')).toHaveCount(2);
  await expect(button(trader, 'Hold no fallback auction')).toBeHidden();
  const ash = await open(ASH, '/capacity/rights?link=NEMO&day=2040-01-02&tab=claims', {
    phone: true,
  });
  await expect(row(ash, 'Claims')).toContainText('Emergency');
  await look(ash, 'gates-claims-phone');
});

test('a trader announces a fallback auction, and cancels it', async ({ open }) => {
  await server.advanceTo('2040-01-02T11:30:00Z');
  const trader = await open('trader', '/capacity/auctions/new');
  await draftAuction(trader, 'day-ahead', {
    'Day of delivery': '2040-01-03',
    'Bid deadline': '2040-01-02 13:15',
  });
  await button(trader, 'Announce').click();
  await expect(trader.getByText('on this day the link is coupled')).toBeVisible();
  await trader.getByLabel('Fallback auction').check();
  await button(trader, 'Announce').click();
  await expect(trader.getByText('Day-ahead, as coupling failed')).toBeVisible();
  await openDialog(trader, 'Cancel auction');
  await cell(trader, 'Reason').fill('Bidders cannot reach the platform');
  await look(trader, 'gates-cancel');
  await submit(trader);
  await trader.goto('/capacity/gates?link=NEMO&day=2040-01-03');
  await expect(trader.getByText('No day-ahead price')).toHaveCount(1);
});

test('a trader announces an automatic intraday auction, and a week', async ({ open }) => {
  const trader = await open('trader', '/capacity/auctions/new');
  await draftAuction(trader, 'intraday', {
    'Day of delivery': '2040-01-03',
    'Intraday gate': '2',
    'Bid deadline': '2040-01-03 03:00',
  });
  await trader.getByLabel('Clear and finalise it automatically').check();
  await button(trader, 'Announce').click();
  await expect(trader.getByText('Automatically', { exact: true })).toBeVisible();
  await expect(row(trader, 'Offer in each time unit')).toContainText('06:00–06:15 CET');

  await trader.goto('/capacity/auctions/new');
  await draftAuction(trader, 'weekly', {
    'Week of delivery': '2040-W03',
    'Offer (optional)': '20',
    'Bid deadline': '2040-01-09 10:00',
  });
  await button(trader, 'Announce').click();
  await expect(trader.getByText('16 Jan 2040 – 22 Jan 2040')).toBeVisible();
  await button(trader, 'Skip to the deadline').click();
  await act(trader, 'Clear');
  await expect(stat(trader, 'Allocated')).toContainText('0 MW');
  await act(trader, 'Cancel auction', { Reason: 'Nobody was told of it' });
  await expect(trader.getByText('Cancelled, with no rights sold')).toBeVisible();
  await expect(stat(trader, 'Allocated')).toBeHidden();
});

test('a trader removes a recurring intraday auction', async ({ open }) => {
  const trader = await open('trader', '/capacity/auctions?tab=recurring');
  await act(trader, 'Add a recurring auction', {
    Product: 'intraday',
    Link: 'NEMO',
    Direction: 'from-gb',
    'Intraday gate': '2',
    'Opening, time': '02:00',
    'Opening, days before': '0',
    'Bid deadline, time': '03:00',
    'Bid deadline, days before': '0',
  });
  await expect(row(trader, 'Recurring auctions')).toContainText('Intraday, gate 2');
  await act(trader, 'Remove');
  await expect(trader.getByText('No auction recurs')).toBeVisible();
});
