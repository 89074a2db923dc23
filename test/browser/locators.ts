import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';

type Within = Page | Locator;

export const button = (within: Within, name: string) =>
  within.getByRole('button', { name, exact: true });
export const table = (page: Page, name: string) => page.getByRole('table', { name, exact: true });
export const row = (within: Within, name: string | RegExp) => within.getByRole('row', { name });
export const panel = (page: Page, name: string) =>
  page.locator('section', { has: page.getByRole('heading', { name, exact: true }) });

/** Gives a file to the `Upload` or `FileDrop` with that label. */
export function upload(page: Page, label: string, name: string, content: string | Buffer) {
  const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
  return page.locator(`input[type=file][aria-label="${label}"]`).setInputFiles(file);
}

/** The content of the file that a step saves. */
export async function savedBy(page: Page, step: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), step()]);
  return readFileSync(await download.path());
}

export const downloaded = (page: Page, label: string) =>
  savedBy(page, () => button(page, label).click());
