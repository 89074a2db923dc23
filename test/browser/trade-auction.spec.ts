import type { Page } from '@playwright/test';
import { act, expect, look, paste, useServer } from './harness';
import { downloaded, table } from './locators';

const { test, server } = useServer();
let ash, birch;

test.beforeAll(async () => {
  ash = await server.addParticipant('ASH', 'Ash Power (invented)');
  birch = await server.addParticipant('BIRCH', 'Birch Trading (invented)');
  await server.addParticipant('CEDAR', 'Cedar Energy (invented)');
  // Summer, years from the browser's own clock.
  await server.advanceTo('2040-07-14T10:00:00Z');
});

const rowsOf = (page: Page, name: string) => table(page, name).locator('tbody tr');
const cell = (page: Page, grid: string, column: string, row: number) =>
  table(page, grid).getByLabel(new RegExp(`^${column}.*, row ${row}$`));
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const standing = (page: Page) => page.getByRole('region', { name: 'Standing of your bids' });
const tab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

async function keys(page: Page, ...names: string[]) {
  for (const name of names) await page.keyboard.press(name);
}

test('a trader and two participants go through a live auction', async ({ open }) => {
  const trader = await open('trader');
  const first = await open(ash);
  const second = await open(birch, '/', { phone: true });

  await test.step('a participant sets its own limit, and waits', async () => {
    await first.getByRole('link', { name: 'Own limits' }).click();
    await first.getByLabel('Price cap').fill('500');
    await press(first, 'Save');
    await expect(first.getByText('Your limits are saved')).toBeVisible();
    await look(first, 'own-limits');
    await first.getByRole('link', { name: 'Bid', exact: true }).click();
    await expect(first.getByText('No auction is open')).toBeVisible();
  });

  await test.step('the trader pastes a lot, repeats it, has it priced, and opens', async () => {
    await trader.getByRole('link', { name: 'New auction' }).click();
    await paste(
      cell(trader, 'Lots', 'Side', 1),
      'Buy\t300\tIFA1, BritNed\t14/07/2040 17:10\t18:00\r\n',
    );
    await expect(table(trader, 'Lots')).toContainText(
      'The start must be on the hour or the half hour.',
    );
    await cell(trader, 'Lots', 'Start', 1).fill('14/07/2040 17:00');
    await act(trader, 'Repeat', { 'Further lots': '1' });
    await expect(cell(trader, 'Lots', 'Start', 2)).toHaveValue('2040-07-14 18:00 BST');
    await act(trader, 'Propose default prices', { Margin: '20', 'Reference price': '95' });
    await expect(cell(trader, 'Lots', 'Default', 2)).toHaveValue('75.00');
    await look(trader, 'compose');

    await press(trader, 'Review and open');
    await trader.getByLabel('Bidding window').fill('5');
    await press(trader, 'Open the auction');
    await expect(trader.getByRole('dialog')).toContainText('so a short window reason is required');
    await look(trader, 'compose-open');
    await trader.getByLabel('Bidding window').fill('');
    await press(trader, 'Open the auction');
    await expect(trader.getByRole('timer')).toHaveText(/^(1\d|20)m \d\ds$/);
  });
  const api = await server.api('trader');
  const [{ id, lots }] = (await api.get('/v1/auctions')).items;
  expect(lots).toMatchObject([
    { start: '2040-07-14T16:00:00Z', end: '2040-07-14T17:00:00Z', interconnectors: ['IFA1', 'BN'] },
    { start: '2040-07-14T17:00:00Z', end: '2040-07-14T18:00:00Z', volumeMw: 300 },
  ]);

  await test.step('one bids by keyboard, and sees a fault on its cell', async () => {
    await cell(first, 'Your bids', 'Volume', 1).focus();
    await keys(first, ...'200', 'Tab', ...'1200');
    await expect(cell(first, 'Your bids', 'Price', 1)).toHaveAccessibleDescription(
      'The price must be below your own cap of 500.00.',
    );
    await look(first, 'bid-fault');
    await keys(first, 'Backspace', 'Enter', 'ArrowLeft', ...'100', 'ArrowRight', ...'140');
    await expect(standing(first)).toContainText('Draft, not submitted2 new.');
    await first.keyboard.press('Control+Enter');
    await expect(standing(first)).toContainText('2 bids acknowledged');
    const receipt = JSON.parse(String(await downloaded(first, 'Signed receipt')));
    expect(receipt.bids).toMatchObject([
      { volumeMw: 200, price: '120.00', start: lots[0].start },
      { volumeMw: 100, price: '140.00', start: lots[1].start },
    ]);
  });

  await test.step('the other uploads a file on a phone', async () => {
    const file = [
      'Type,Volume (MW),Interconnectors,Start,End,Price',
      'Offer,150,BN,14/07/2040 17:00 BST,14/07/2040 18:00 BST,110.50',
      'Offer,100,BN,14/07/2040 17:00 BST,14/07/2040 18:00 BST,135.00',
      'Offer,250,IFA1,14/07/2040 18:00 BST,14/07/2040 19:00 BST,cheap',
    ].join('\n');
    await second
      .locator('[type=file]')
      .setInputFiles({ name: 'bids.csv', mimeType: 'text/csv', buffer: Buffer.from(file) });
    await expect(cell(second, 'Your bids', 'Price', 3)).toHaveAttribute('aria-invalid', 'true');
    await look(second, 'bid-phone-file');
    await cell(second, 'Your bids', 'Price', 3).fill('125');
    await press(second, 'Submit bids');
    await expect(standing(second)).toContainText('3 bids acknowledged');
    await look(second, 'bid-phone');
  });

  await test.step('the trader sees who has bid, and changes the auction', async () => {
    await expect(rowsOf(trader, 'Who has bid')).toContainText([
      /Ash.*Submitted/,
      /Birch.*Submitted/,
      /Cedar.*Nothing yet/,
    ]);
    await act(rowsOf(trader, 'Lots').nth(1), 'Change volume', {
      Volume: '280',
      Reason: 'The forecast fell.',
    });
    await expect(first.getByText('The forecast fell.')).toBeVisible();
    await act(trader, 'Extend', { 'New Bid Deadline': '2040-07-14 12:45 CEST' });
    await expect(first.getByText('11:45:00 BST').first()).toBeVisible();
    await look(trader, 'auction-open');
  });

  await test.step('a draft shows its difference, outlives a reload, and misses the deadline', async () => {
    await cell(first, 'Your bids', 'Price', 2).fill('118');
    first.once('dialog', (dialog) => dialog.accept());
    await first.reload();
    await expect(rowsOf(first, 'What submitting will change')).toHaveText([
      '2100 MW at £140.00/MWh on IFA1, BN100 MW at £118.00/MWh on IFA1, BN',
    ]);
    await look(first, 'bid-draft');
    await press(trader, 'Skip to the deadline');
    await expect(first.getByRole('alert')).toContainText('not acknowledged before the deadline');
    await look(first, 'bid-processing');
  });

  await test.step('the trader clears, tries other terms, compares and closes', async () => {
    await look(trader, 'auction-sealed');
    await press(trader, 'Clear');
    // 150 x 110.50 + 150 x 120, and 250 x 125 + 30 x 140.
    await expect(rowsOf(trader, 'Results by lot')).toContainText(['34,575.00', '35,450.00']);
    await tab(trader, 'Reserves, priorities and limits');
    await cell(trader, 'Terms of the lots', 'Reserve', 2).fill('130');
    await cell(trader, 'Terms of the lots', 'Volume', 2).fill('400');
    await paste(cell(trader, 'Limits', 'Side', 1), 'Buy\t120\tBN\t2040-07-14 17:00\t19:00');
    await press(trader, 'Apply and clear');
    await expect(cell(trader, 'Terms of the lots', 'Volume', 2)).toHaveAccessibleDescription(
      /at most 375 MW/,
    );
    await look(trader, 'auction-terms');
    await cell(trader, 'Terms of the lots', 'Volume', 2).fill('280');
    await press(trader, 'Apply and clear');
    // 120 x 110.50 + 180 x 120, and 250 x 125.
    await expect(rowsOf(trader, 'Differences by lot')).toContainText([
      /34,860.00\+285.00/,
      /31,250.00−4,200.00/,
    ]);
    await expect(
      trader.getByText('Lot 2: the reserve price went from none to £130.00/MWh.'),
    ).toBeVisible();
    await look(trader, 'auction-compare');
    await tab(trader, 'Result');
    await expect(rowsOf(trader, 'Use of the limits')).toContainText(['120120Reached']);
    await expect(trader.locator('figure rect:has(title)')).toHaveCount(5);
    await look(trader, 'auction-result');
    await press(trader, 'Close auction');
    await expect(trader.getByRole('dialog')).toContainText('The operator pays£66,110.00');
    await trader.getByRole('dialog').getByRole('button', { name: 'Close auction' }).click();
  });

  await test.step('each participant learns why', async () => {
    await expect(rowsOf(first, 'Why each bid won or lost')).toContainText([
      'It was at the clearing price, and the lot had room for only 180 MW of it.',
      "Your price was above the operator's reserve price",
    ]);
    await expect(rowsOf(second, 'Why each bid won or lost')).toContainText([
      'A limit on its links left room for only part of it.',
      'The lot was filled at £120.00/MWh. Your price was £15.00/MWh above that.',
      'Taken in full',
    ]);
    await look(first, 'outcomes');
    await look(second, 'outcomes-phone');
  });

  await test.step('the trader saves the evidence, and corrects the publication', async () => {
    expect(JSON.parse(String(await downloaded(trader, 'Evidence'))).result.trades).toHaveLength(3);
    await tab(trader, 'Publication');
    await act(rowsOf(trader, 'As published').first(), 'Correct', {
      'Best price': '110.55',
      Reason: 'A slip',
    });
    await expect(rowsOf(trader, 'As published').first()).toContainText('110.55');
    await look(trader, 'auction-publication');
    const published = await api.get(`/v1/public/auctions/${id}`);
    expect(published.lots[0]).toMatchObject({
      bestPrice: '110.55',
      clearingPrice: '120.00',
      clearedMw: 300,
    });
    await trader.getByRole('main').getByRole('link', { name: 'Trade auctions' }).click();
    await look(trader, 'auctions');
    const analyst = await open('analyst', `/auctions/${id}`);
    await expect(rowsOf(analyst, 'Results by lot')).toHaveCount(2);
    await expect(analyst.getByRole('button', { name: 'Evidence' })).toHaveCount(0);
  });
});

test('a lost connection and a lost acknowledgement cannot be overlooked', async ({ open }) => {
  const api = await server.api('trader');
  const lot = {
    direction: 'sell',
    volumeMw: 100,
    interconnectors: ['NEMO'],
    defaultPrice: '90.00',
  };
  const period = { start: '2040-07-15T16:00:00Z', end: '2040-07-15T17:00:00Z' };
  const { id } = await api.does('POST', '/v1/auctions', { lots: [{ ...lot, ...period }] });
  const stored = async () => (await server.api(ash)).get(`/v1/auctions/${id}/bids`);
  const page = await open(ash);
  await paste(cell(page, 'Your bids', 'Volume', 1), '40\t£61.50');

  await page.context().setOffline(true);
  await expect(page.getByRole('banner').getByRole('alert')).toContainText(
    'connection to Tieline is lost',
  );
  await press(page, 'Submit bids');
  await expect(standing(page).getByRole('alert')).toContainText('Not acknowledged');
  await look(page, 'bid-offline');
  expect((await stored()).version).toBe(0);
  await api.does('PATCH', `/v1/auctions/${id}/lots/1`, {
    volumeMw: 90,
    reason: 'While you were away.',
  });

  // The bids now arrive, and the first answer is lost on its way back.
  const sent = [];
  await page.route('**/bids', async (route) => {
    if (route.request().method() !== 'PUT') return route.fallback();
    if (sent.push(route.request().headers()['idempotency-key']) > 1) return route.fallback();
    await route.fetch({ headers: { ...route.request().headers(), origin: server.url } });
    return route.abort();
  });
  await page.context().setOffline(false);
  await expect(page.getByText('While you were away.')).toBeVisible();
  await press(page, 'Send again');
  await expect(standing(page)).toContainText('1 bid acknowledged');
  expect(sent).toEqual([expect.any(String), sent[0]]);
  expect(await stored()).toMatchObject({ version: 1, bids: [{ type: 'bid', price: '61.50' }] });

  const trader = await open('trader', `/auctions/${id}`);
  await press(trader, 'Skip to the deadline');
  await trader.getByRole('link', { name: /Things to do/ }).click();
  await expect(
    rowsOf(trader, 'Things to do').filter({ hasText: `Clear and close auction ${id}` }),
  ).toHaveCount(1);
  await look(trader, 'tasks');
  await server.advanceTo((await api.get(`/v1/auctions/${id}`)).withdrawalOpensAt);
  await act(page, 'Withdraw my bids');
  expect(await stored()).toEqual({ version: 2, bids: [] });
  await trader.getByRole('link', { name: `Clear and close auction ${id}` }).click();
  await act(trader, 'Cancel auction', { Reason: 'No longer needed.' });
  await expect(page.getByText('No longer needed.')).toBeVisible();
});

test('tables pasted with their headings are read as files are', async ({ open }) => {
  const when = '16/07/2040 17:00 BST\t16/07/2040 17:30 BST';
  const trader = await open('trader', '/auctions/new');
  const lots = `Lot Number\tTrade Direction\tVolume (MW)\tStart Time\tEnd Time\tUnit\tDefault Price\n1\tSell\t80\t${when}\tNEMO\t90\n`;
  await paste(cell(trader, 'Lots', 'Side', 1), lots);
  await expect(cell(trader, 'Lots', 'End', 1)).toHaveValue('2040-07-16 17:30 BST');
  await act(trader, 'Review and open');

  const page = await open(birch);
  const bids = `Price\tVolume\tType\tStart\tEnd\tInterconnectors\n60.5\t50\tBid\t${when}\tNemo Link\n`;
  await paste(cell(page, 'Your bids', 'Volume', 1), bids);
  await expect(cell(page, 'Your bids', 'Price', 1)).toHaveValue('60.50');
  await press(page, 'Submit bids');
  await expect(standing(page)).toContainText('1 bid acknowledged');

  await press(trader, 'Skip to the deadline');
  await press(trader, 'Clear');
  // 50 MW sold for half an hour at 60.50.
  await expect(trader.getByRole('main')).toContainText('Net income£1,512.50');
});
