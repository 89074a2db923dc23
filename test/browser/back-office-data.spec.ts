import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import { act, expect, look, useServer } from './harness';
import { panel } from './locators';
import {
  agreeTerms,
  csv,
  declareComplete,
  MARKET,
  OWNER,
  press,
  save,
  SECOND,
  store,
  warns,
} from './settlement-scene';

const { test, server } = useServer();
test.describe.configure({ mode: 'serial' });

const DATA = '/settlement/data?link=NEMO&month=2025-01';
const [RATE, PRICES, RESULTS] = MARKET;
const headingsOf = ({ buffer }: { buffer: Buffer }) => String(buffer).split('\n')[0];

async function drop(page: Page, files: { name: string; buffer: Buffer }[]) {
  const dataTransfer = await page.evaluateHandle(
    (texts) => {
      const transfer = new DataTransfer();
      for (const [name, text] of texts) transfer.items.add(new File([text], name));
      return transfer;
    },
    files.map(({ name, buffer }) => [name, String(buffer)]),
  );
  for (const type of ['dragover', 'drop']) {
    await page.getByText('Drop files here').dispatchEvent(type, { dataTransfer });
  }
}

/** Runs January, and waits until its statement has this total and nothing blocks it. */
async function expectTotal(EUR: string) {
  const analyst = await server.api('analyst');
  await analyst.does('POST', '/v1/settlement/runs', { month: '2025-01' });
  await expect
    .poll(async () => (await analyst.get('/v1/settlement/statements')).items[0])
    .toMatchObject({ blocked: false, totals: { EUR } });
}

test.beforeAll(async () => {
  await agreeTerms(server);
  await store(server, [RATE, PRICES]);
  await declareComplete(server);
});

test('each template is read as the kind of data that it is named for', async ({ open }) => {
  const page = await open('analyst', '/settlement/data?tab=templates');
  const buttons = panel(page, 'Templates').getByRole('button');
  await expect(buttons).toHaveCount(17);
  const templates = [];
  for (const label of await buttons.allInnerTexts()) {
    templates.push({ label, ...(await save(page, label)) });
    // Chromium drops downloads beyond ten a second.
    await page.waitForTimeout(100);
  }
  await page.getByRole('tab', { name: 'Imports' }).click();
  await drop(page, templates);
  for (const { name, label } of templates) {
    await expect(panel(page, name)).toContainText(`Holds${label}, in`);
  }
  await look(page, 'office-template-previews');
});

test("a dropped file of NESO's is given its link, and its limit is decided", async ({ open }) => {
  const page = await open('analyst', DATA);
  const file = csv(
    'neso.csv',
    'Data Upload Time GMT,Auction Type,Operational Period Start Date and Time GMT,Flow in MW To GB,Reason For Restriction To GB,Flow in MW From GB,Reason For Restriction From GB',
    '2025-01-13T07:00:00,Day Ahead,2025-01-14T17:00:00,900,,1000,No Restriction',
  );
  await drop(page, [file]);
  await expect(page.getByText('The file does not name its interconnector')).toBeVisible();
  await look(page, 'office-needs-details');
  await act(page, 'Add details', { Interconnector: 'NEMO' });
  await expect(panel(page, 'neso.csv')).toContainText('Nemo Link');
  await look(page, 'office-with-details');
  await press(page, 'Import');
  await expect(page.getByRole('link', { name: 'neso.csv' })).toBeVisible();

  await page.getByRole('tab', { name: 'Coverage' }).click();
  await expect(panel(page, 'What is missing')).toContainText('A decision on a limit');
  await look(page, 'office-undecided-limit');
  await warns(page, 'Decide on limits', 'not counted until you decide', 'office-decide-limits');
  await act(page, 'Decide on limits', {
    'They are': 'limit',
    Reason: 'The control room logged it',
  });
  await expect(panel(page, 'What is missing')).toHaveCount(0);
  // 100 MW for an hour, at a spread of 100 × 1.2 - 80.
  await expectTotal('4000.00');
});

test('withdrawing an import brings back the price before it', async ({ open }) => {
  const page = await open('analyst', DATA);
  const hour = '2025-01-14 17:00,2025-01-14 18:00';
  const file = csv('restated.csv', headingsOf(PRICES), `${hour},BE,75,EUR,EPEX,500`);
  await drop(page, [file]);
  await expect(page.getByRole('table', { name: 'Revised values' })).toContainText(/80.*75/);
  await press(page, 'Import');
  await page.getByRole('link', { name: 'restated.csv' }).click();
  // The spread is now 120 - 75.
  await expectTotal('4500.00');
  expect(await save(page, 'Original')).toEqual({ name: file.name, buffer: file.buffer });
  await act(page, 'Withdraw', { Reason: 'It was for another day' });
  await expect(page.getByText('It was for another day')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Withdraw' })).toHaveCount(0);
  await look(page, 'office-withdrawn-import');
  await expectTotal('4000.00');
  await page.getByRole('link', { name: 'Stored values of its first day' }).click();
  await look(page, 'office-withdrawn-values');
});

test('agreed days give method 4b its price', async ({ open }) => {
  const result = (hour: string, name: string, figures: string) =>
    `${hour},${name},NEMO,to-gb,intraday,1,${figures}`;
  await store(server, [
    csv(
      'closed.csv',
      'Start Time,End Time,Interconnector,Operator,Stage,Gate,Limit To GB (MW),Limit From GB (MW)',
      `${SECOND},NEMO,neso,intraday,1,0,none`,
    ),
    csv(
      'later.csv',
      headingsOf(RESULTS),
      result(SECOND, 'ID-14', '0,0,0,none'),
      result('2025-01-15 19:00,2025-01-15 20:00', 'ID-15', '500,750,500,2'),
      result('2025-01-16 19:00,2025-01-16 20:00', 'ID-16', '500,750,500,5'),
    ),
  ]);
  const page = await open('analyst', `${DATA}&tab=coverage`);
  await expect(panel(page, 'What is missing')).toContainText('or agreed later days');
  await press(page, 'Agree days');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('CET days').fill('15 Jan');
  await dialog.getByLabel('Reason').fill('Agreed by letter');
  await press(dialog, 'Declare');
  await expect(dialog.getByLabel('CET days')).toHaveAttribute('aria-invalid', 'true');
  await look(page, 'office-agree-days');
  await dialog.getByLabel('CET days').fill('2025-01-15, 2025-01-16');
  await press(dialog, 'Declare');
  await expect(panel(page, 'What is missing')).toHaveCount(0);
  // 1,000 MW at the median of 2 and 5, on top of the 4,000.
  await expectTotal('7500.00');
});

test('a withdrawn declaration leaves its month unknown, and the owner sees it', async ({
  open,
}) => {
  const page = await open('analyst', `${DATA}&tab=declarations`);
  const complete = (of: Page) => of.getByRole('row', { name: /Complete: NESO's limits/ });
  await warns(complete(page), 'Withdraw', "Complete: NESO's limits", 'office-withdraw-declaration');
  await act(complete(page), 'Withdraw');
  await expect(complete(page).getByRole('button')).toHaveCount(0);
  await look(page, 'office-withdrawn-declaration');
  await page.getByRole('tab', { name: 'Coverage' }).click();
  await expect(page.getByTitle('Any input, 3 Jan 2025')).toHaveText('24');

  const owner = await open(OWNER, '/settlement/data?tab=declarations');
  await expect(complete(owner)).toContainText('Withdrawn');
  await expect(owner.getByText('Method 4b is to use 15 Jan 2025, 16 Jan 2025')).toBeVisible();
});

test('a feed fetches from a stand-in for its publisher, and shows how far it is', async ({
  open,
}) => {
  // March has no rate, and its reply waits for the test.
  const march = new EventEmitter();
  const publisher = createServer(({ url }, response) => {
    if (url.includes('2025-04')) return response.writeHead(403).end();
    if (url.includes('2025-03')) return march.once('answer', () => response.writeHead(404).end());
    response.end(`<exchangeRateMonthList Period="01/Feb/2025 to 28/Feb/2025"><exchangeRate>
      <currencyCode>EUR</currencyCode><rateNew>1.25</rateNew></exchangeRate></exchangeRateMonthList>`);
  });
  await once(publisher.listen(0, '127.0.0.1'), 'listening');
  const baseUrl = `http://127.0.0.1:${(publisher.address() as AddressInfo).port}`;
  const feed = (page: Page) => page.getByRole('row', { name: /^HMRC/ });
  try {
    const admin = await open('admin', '/settlement/data?tab=feeds');
    await expect(feed(admin).getByRole('button', { name: 'Fetch' })).toBeDisabled();
    // The address is saved while the feed is off, so that it can never call the real one.
    await act(feed(admin), 'Settings', { Address: baseUrl });
    const { items } = await server.admin.get('/v1/settlement/feeds');
    expect(items.find((each) => each.feed === 'hmrc')).toMatchObject({ baseUrl, enabled: false });
    await admin.reload();
    await press(feed(admin), 'Settings');
    await expect(admin.getByLabel('Address')).toHaveValue(baseUrl);
    await admin.getByLabel('Let Tieline call HMRC').check();
    await look(admin, 'office-feed-settings');
    await press(admin, 'Save');

    const page = await open('analyst', '/settlement/data?tab=feeds');
    await act(feed(page), 'Fetch', { 'First day': '2025-02-01', 'Last day': '2025-03-31' });
    await expect(feed(page)).toContainText('50% done');
    await look(page, 'office-fetching');
    await expect.poll(() => march.emit('answer')).toBe(true);
    await expect(feed(page)).toContainText('1 value added and 0 revised');
    await feed(page).getByText('1 warning').click();
    await expect(feed(page)).toContainText('check the base address');
    await look(page, 'office-fetched');

    await act(feed(page), 'Fetch', { 'First day': '2025-04-01', 'Last day': '2025-04-30' });
    await expect(feed(page)).toContainText('Failed');
    await page.goto('/settlement/close?tab=jobs');
    await look(page, 'office-fetch-jobs');
    await page.goto('/settlement/data');
    await expect(page.getByRole('link', { name: 'HMRC feed: rates 2025-02' })).toBeVisible();
  } finally {
    publisher.close().closeAllConnections();
  }
});

test("a feed's token is stored, never shown, and removed", async ({ open }) => {
  const page = await open('admin', '/settlement/data?tab=feeds');
  const row = page.getByRole('row', { name: /^JAO/ });
  // The feed stays off throughout, so nobody is called.
  await act(row, 'Settings', { Token: 'an-invented-token' });
  await expect(row.getByText('Off', { exact: true })).toBeVisible();
  await press(row, 'Settings');
  await expect(page.getByLabel(/^Token/)).toHaveValue('');
  await page.getByLabel('Remove the stored token').check();
  await press(page, 'Save');
  await expect(row).toContainText('Off, with no token');
});
