import type { Page } from '@playwright/test';
import { expect, type Server } from './harness';
import { button, savedBy, table } from './locators';

export const ASH = { role: 'participant', participant: 'ASH' };
export const BIRCH = { role: 'participant', participant: 'BIRCH' };
export const CORRIDOR = { interconnector: 'NEMO', direction: 'to-gb' };

export const tab = (page: Page, name: string) =>
  page.getByRole('tab', { name, exact: true }).click();
export const cell = (page: Page, name: string) => page.getByLabel(name, { exact: true });
export const row = (page: Page, name: string, index = 1) =>
  table(page, name).getByRole('row').nth(index);
/** A row's cells as text. */
export const expectRow = (page: Page, name: string, index: number, cells: (string | RegExp)[]) =>
  expect(row(page, name, index).getByRole('cell')).toHaveText(cells);
/** A headline figure, with its label and note. */
export const stat = (page: Page, label: string) =>
  page.getByText(label, { exact: true }).first().locator('..');

export async function follow(page: Page, name: string) {
  await page.getByRole('navigation').getByRole('link', { name }).click();
}

/** Presses a button that saves a file, and gives the file's text. */
export async function saved(page: Page, name: string) {
  return String(await savedBy(page, () => button(page, name).first().click()));
}

/** For a dialog that `act` cannot fill, or that is looked at. */
export async function openDialog(page: Page, name: string) {
  await button(page, name).click();
  await expect(page.getByRole('dialog')).toBeVisible();
}

export async function submit(page: Page) {
  await page.getByRole('dialog').locator('[type=submit]').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

/** Fills in the announcement of an auction on Nemo Link towards GB. */
export async function draftAuction(page: Page, product: string, fields: Record<string, string>) {
  await cell(page, 'Product').selectOption(product);
  await cell(page, 'Link').selectOption(CORRIDOR.interconnector);
  await cell(page, 'Direction').selectOption(CORRIDOR.direction);
  for (const [label, value] of Object.entries(fields)) await cell(page, label).fill(value);
}

/** Sells Ash 100 MW at €2/MWh, in an auction that closes at the given time. */
export async function sell(server: Server, product: object, bidDeadline: string) {
  const trader = await server.api('trader');
  const terms = { ...CORRIDOR, offeredMw: 100, reservePrice: '2.00', contestationMinutes: 0 };
  const { id } = await trader.does('POST', '/v1/capacity/auctions', {
    ...terms,
    ...product,
    bidDeadline,
  });
  const path = `/v1/capacity/auctions/${id}`;
  const bids = [{ volumeMw: 100, price: '2.00' }];
  await (await server.api(ASH)).does('PUT', `${path}/bids`, { bids });
  await server.advanceTo(bidDeadline);
  await trader.does('POST', `${path}/clear`);
  await trader.does('POST', `${path}/finalise`);
}
