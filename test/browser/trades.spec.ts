import { act, expect, look, useServer } from './harness';
import { button, row, table, upload } from './locators';

const { test, server } = useServer();
test.describe.configure({ mode: 'serial' });

const HOUR = { start: '2040-01-14T17:00:00Z', end: '2040-01-14T18:00:00Z' };
const LATER = { start: '2040-01-16T18:00:00Z', end: '2040-01-16T19:00:00Z' };
const ASH = { role: 'participant', participant: 'ASH' };
let auction: string;
let trade: string;

test.beforeAll(async () => {
  await server.addParticipant('ASH', 'Ash Power (invented)');
  const { admin } = server;
  await admin.does('PATCH', '/v1/settings', { publishBids: true });
  await admin.does('PUT', '/v1/ecvn-settings', {
    senderId: 'SO',
    recipientId: 'UKDC',
    live: false,
  });
  const authorisation = { authorisationId: '7', authorisationKey: 'KEY', operatorIsParty: 2 };
  await admin.does('PUT', '/v1/participants/ASH/ecvn-authorisation', authorisation);
  const [trader, ash] = [await server.api('trader'), await server.api(ASH)];
  const link = { interconnectors: ['BN'] };
  const opened = await trader.does('POST', '/v1/auctions', {
    lots: [
      { direction: 'buy', volumeMw: 300, defaultPrice: '75.00', ...link, ...HOUR },
      { direction: 'sell', volumeMw: 100, defaultPrice: '60.00', ...link, ...LATER },
    ],
  });
  auction = opened.id;
  trade = `${auction}-1-1`;
  await ash.does('PUT', `/v1/auctions/${auction}/bids`, {
    bids: [
      { type: 'offer', volumeMw: 200, price: '100.00', ...link, ...HOUR },
      { type: 'bid', volumeMw: 100, price: '42.50', ...link, ...LATER },
    ],
  });
  await server.advanceTo(opened.bidDeadline);
  await trader.does('POST', `/v1/auctions/${auction}/clear`);
  await trader.does('POST', `/v1/auctions/${auction}/close`, {});
});

test('a counterparty asks to cancel part of a trade, and the trader grants it and tells Elexon', async ({
  open,
}) => {
  const ash = await open(ASH, '/trades', { phone: true });
  await expect(ash.getByRole('link', { name: trade })).toBeVisible();
  await look(ash, 'trades-phone');
  await ash.getByRole('link', { name: trade }).click();
  await act(ash, 'Ask to cancel', { Reason: 'An outage at the <b>converter</b>', Volume: '50' });
  await expect(ash.getByText('Awaits an answer')).toBeVisible();
  await look(ash, 'trade-phone');

  const trader = await open('trader', '/tasks');
  const request = trader.getByRole('row', { name: /Ash Power \(invented\) asks to cancel 50 MW/ });
  await expect(request).toContainText('An outage at the <b>converter</b>');
  await look(trader, 'tasks-trades');
  await act(request, 'Grant');
  await expect(ash.getByRole('table', { name: 'Requests' })).toContainText('Granted');

  await trader.goto('/notifications');
  await look(trader, 'notifications');
  await trader.getByRole('link', { name: 'No. 3' }).click();
  // 150 MW remain, for half an hour.
  await expect(trader.getByRole('row', { name: /17:00–17:30 GMT/ })).toContainText(
    '3575.000To the operator',
  );
  const saved = trader.waitForEvent('download');
  await trader.getByRole('button', { name: 'File', exact: true }).click();
  expect(await (await saved).failure()).toBeNull();
  await act(trader, 'Accepted');

  await ash.goto('/notifications/3');
  await act(ash, 'Flag an error', { 'What is wrong': 'We expected 80 MWh' });
  await act(trader, 'Answer', { Answer: '50 MW were cancelled' });
  await expect(ash.getByText('50 MW were cancelled')).toBeVisible();
  await look(trader, 'notification');
  await trader.goto('/requests');
  await look(trader, 'requests');
});

test('a counterparty reports a problem, is refused, and then offers another link', async ({
  open,
}) => {
  const later = `${auction}-2-1`;
  const ash = await open(ASH, `/trades/${later}`);
  const trader = await open('trader', '/requests');
  await act(ash, 'Report a problem', { Reason: 'The cable may trip' });
  await act(trader, 'Note it');
  await act(ash, 'Ask to cancel', { Reason: 'It has tripped' });
  await act(trader, 'Refuse', { Reason: 'Another link is free' });
  await act(ash, 'Summarise the failure', { 'What failed': 'A pole', 'What will': 'A spare' });
  await act(ash, 'Offer an alternative', {
    Reason: 'Nemo has room',
    Volume: '40',
    'Deliver instead on': 'NEMO',
  });
  await expect(button(trader, 'Grant')).toBeVisible();
  await look(trader, 'requests-of-each-kind');
  await act(trader, 'Grant');
  await expect(table(ash, 'Requests')).not.toContainText('Awaits an answer');
  await look(ash, 'trade-with-requests');
  const { items } = await server.admin.get(`/v1/trades?auction=${auction}`);
  expect(items.filter(({ interconnector }) => interconnector === 'NEMO')).toMatchObject([
    { volumeMw: 40, price: '42.50', ...LATER },
  ]);

  await trader.goto('/notifications');
  await button(trader, 'Build what is outstanding').click();
  await expect(trader.getByText('Files built: 0')).toBeVisible();
});

test('an analyst records a short delivery, and the trader suspends the counterparty', async ({
  open,
}) => {
  await server.advanceTo('2040-01-15T09:00:00Z');
  const analyst = await open('analyst', '/delivery');
  await act(analyst, 'Add a nomination', {
    Participant: 'ASH',
    Link: 'BN',
    Direction: 'to-gb',
    From: '2040-01-14 17:00',
    Until: '2040-01-14 18:00',
    Volume: '120',
    'Made at': '2040-01-14 15:00',
  });
  const file =
    'Participant,Interconnector,Direction,Start Time,End Time,Volume (MW),Made At,Measured At\nASH,IFA1,to-gb,14/01/2040 12:00,14/01/2040 13:00,55,14/01/2040 09:00,gb';
  await analyst.getByRole('tab', { name: 'Send a file' }).click();
  await upload(analyst, 'Choose a file of nominations', 'nominations.csv', file);
  await expect(analyst.getByRole('tabpanel')).toContainText('added: 1, restated: 0');
  await analyst.getByRole('tab', { name: 'Nominations' }).click();
  await expect(row(analyst, /IFA/).first()).toContainText('55');
  await act(analyst, 'Mark days complete', {
    Link: 'BN',
    'First day': '2040-01-14',
    'Last day': '2040-01-14',
  });
  await look(analyst, 'delivery');

  const trader = await open('trader', '/trades?status=defaulted');
  await expect(trader.getByRole('link', { name: trade })).toBeVisible();
  await look(trader, 'trades');
  await trader.getByRole('link', { name: trade }).click();
  const halfHour = trader.getByRole('table', { name: 'Half hours' }).getByRole('row').nth(1);
  await expect(halfHour.getByRole('cell')).toHaveText([
    '17:00–17:30 GMT',
    '50',
    '150',
    '120',
    '30',
  ]);
  await act(trader, 'Log a call', {
    'Spoke with': 'Their shift desk',
    'What was said': 'The gate was missed',
    Reference: 'R-17',
  });
  await expect(trader.getByText('The gate was missed')).toBeVisible();
  await look(trader, 'trade');

  await trader.goto('/suspensions');
  await act(trader, 'Suspend', { Reason: 'Short delivery' });
  await expect(trader.getByText('Still suspended')).toBeVisible();
  await look(trader, 'suspensions');
  await trader.goto('/tasks');
  await act(trader, 'Reinstate', { Remedy: 'A second desk checks each gate' });
  expect((await server.admin.get('/v1/participants/ASH')).status).toBe('registered');
});

test('the public sees results and downloads them, with no sign-in', async ({ open }) => {
  const page = await open(null, '/public/auctions');
  await expect(
    page
      .getByRole('row', { name: new RegExp(auction) })
      .getByRole('cell')
      .last(),
  ).toHaveText('300');
  await look(page, 'public-results');
  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Every lot as CSV' }).click();
  expect((await saved).suggestedFilename()).toMatch(/\.csv$/);
  await page.getByRole('link', { name: auction }).click();
  await expect(page.getByRole('table', { name: 'Bids' })).toContainText('42.50');
  await look(page, 'public-result');
});
