import { join } from 'node:path';
import {
  test as base,
  expect,
  type BrowserContext,
  type Locator,
  type Page,
} from '@playwright/test';
import axe from 'axe-core';
import { startServer, type Holder } from './server';

export { expect };
export type Server = Awaited<ReturnType<typeof startServer>>;

/** Chromium logs every refusal and lost connection, and tests bring both about on purpose. */
const EXPECTED = /status of 4\d\d|net::ERR_|^WebSocket connection to/;
const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true };

type Open = (
  who: string | Holder | null,
  path?: string,
  options?: { phone?: boolean },
) => Promise<Page>;

/** One server for a file's tests. It can be used from the file's own `beforeAll` on. */
export function useServer(kind: 'sandbox' | 'demo' = 'sandbox') {
  const server = {} as Server;
  const test = base.extend<{ open: Open }>({
    /** A page in a browser of its own, signed in as a role or as nobody. */
    open: async ({ browser }, use) => {
      const contexts: BrowserContext[] = [];
      const faults: string[] = [];
      await use(async (who, path = '/', { phone = false } = {}) => {
        const context = await browser.newContext({ baseURL: server.url, ...(phone && PHONE) });
        contexts.push(context);
        context.on('weberror', (error) => faults.push(String(error.error().stack)));
        context.on('console', (message) => {
          if (message.type() === 'error' && !EXPECTED.test(message.text()))
            faults.push(message.text());
        });
        context.on('request', (request) => {
          const { protocol, origin } = new URL(request.url());
          if (protocol !== 'data:' && origin !== server.url)
            faults.push(`Requested ${request.url()}`);
        });
        if (who) {
          const data = typeof who === 'string' ? { role: who } : who;
          const headers = { origin: server.url };
          await expect(
            await context.request.post('/v1/sandbox/sign-ins', { data, headers }),
          ).toBeOK();
        }
        const page = await context.newPage();
        await page.goto(path);
        return page;
      });
      for (const context of contexts) await context.close();
      expect(faults).toEqual([]);
    },
  });
  test.beforeAll(async () => Object.assign(server, await startServer(kind)));
  test.afterAll(() => server.stop?.());
  return { test, server };
}

/** Axe would measure a colour halfway between the themes. Ending one fade can start a child's. */
function finishTransitions() {
  for (;;) {
    const running = document.getAnimations().filter((each) => each instanceof CSSTransition);
    if (running.length === 0) return;
    for (const transition of running) transition.finish();
  }
}

/**
 * Waits for the page to load, and checks it in both themes for axe's serious violations and for
 * overflow. With TIELINE_SCREENSHOTS set to a folder, it saves a picture of each there.
 */
export async function look(page: Page, name: string) {
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  await expect(page.locator('[aria-busy=true], [data-loading]')).toHaveCount(0);
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const folder = process.env.TIELINE_SCREENSHOTS;
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);
    await page.evaluate(() => window.scrollTo(0, 0));
    await page.evaluate(finishTransitions);
    if (folder) {
      const path = join(folder, `${name}-${colorScheme}.png`);
      const fullPage = (await page.getByRole('dialog').count()) === 0;
      await page.screenshot({ path, fullPage, animations: 'disabled' });
    }
    // Only the colours differ between the themes.
    const rules = colorScheme === 'dark' ? { runOnly: ['color-contrast'] } : {};
    const { violations } = await page.evaluate((options) => {
      // What lies behind a dialog is dimmed on purpose.
      const scope = document.querySelector('[role=dialog]') ?? document;
      return window.axe.run(scope, { ...options, resultTypes: ['violations'] });
    }, rules);
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      );
    expect.soft(serious, `${name}, ${colorScheme}`).toEqual([]);
  }
  const overflow = await page.evaluate(
    () => document.documentElement.scrollWidth - window.innerWidth,
  );
  expect.soft(overflow, `${name} is wider than its window`).toBeLessThanOrEqual(0);
}

/** Pastes text into a cell, as from a spreadsheet. */
export async function paste(cell: Locator, text: string) {
  await cell.page().context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await cell.page().bringToFront();
  await cell.focus();
  await cell.evaluate((_, copied) => navigator.clipboard.writeText(copied), text);
  await cell.press('ControlOrMeta+v');
}

/** Opens an `Action`'s dialog, fills its fields by label, and submits it. */
export async function act(
  within: Page | Locator,
  label: string,
  fields: Record<string, string> = {},
) {
  await within.getByRole('button', { name: label, exact: true }).click();
  const dialog = ('page' in within ? within.page() : within).getByRole('dialog');
  for (const [name, value] of Object.entries(fields)) {
    const input = dialog.getByLabel(name).first();
    if (await input.evaluate(({ tagName }) => tagName === 'SELECT'))
      await input.selectOption(value);
    else await input.fill(value);
  }
  await dialog.locator('[type=submit]').click();
  await expect(dialog).toHaveCount(0);
}
