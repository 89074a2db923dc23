import { expect, look, useServer } from './harness';

const { test, server } = useServer();

test('a deep link leads through one-click sign-in to its page', async ({ open }) => {
  const page = await open(null, '/tasks');
  await expect(page.getByRole('banner')).toContainText('Nothing here is a real trade');
  await look(page, 'sign-in');
  await page.getByRole('button', { name: /^Duty Trader/ }).click();
  await expect(page.getByRole('heading', { name: 'Things to do' })).toBeVisible();
  await look(page, 'tasks-empty');
});

test('an unknown address is a page, but under /v1 a problem document', async ({ open }) => {
  const page = await open('auditor', '/no/such/page');
  await expect(page.getByRole('heading', { name: 'Not found' })).toBeVisible();
  for (const path of ['/v1/nothing', '/assets/nothing.js', '/favicon.ico']) {
    const reply = await fetch(server.url + path);
    expect([reply.status, (await reply.json()).code]).toEqual([404, 'not-found']);
  }
});

test('a session that ends in one tab ends in the other', async ({ open }) => {
  const page = await open('trader', '/auctions?status=open');
  const other = await page.context().newPage();
  await other.goto('/tasks');
  await other.getByRole('button', { name: /^Sandbox Duty Trader/ }).click();
  await other.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(page).toHaveURL(`/sign-in?next=${encodeURIComponent('/auctions?status=open')}`);
});

test('a table of 10,000 rows draws only those in view, and sorts them all', async ({ open }) => {
  const page = await open('trader', '/tasks');
  // Ten pages of them, which would take minutes to make one auction at a time.
  await page.route(/\/v1\/auctions(\?after=\d+)?$/, (route) => {
    const after = Number(new URL(route.request().url()).searchParams.get('after'));
    const [start, end] = ['2040-01-14T17:00:00Z', '2040-01-14T18:00:00Z'];
    const items = Array.from({ length: 1000 }, (_, index) => ({
      id: `A${after + index}`,
      status: 'cancelled',
      bidDeadline: start,
      lots: [{ direction: 'buy', volumeMw: 10_000 - after - index, start, end }],
    }));
    return route.fulfill({ json: { items, next: after < 9000 ? after + 1000 : null } });
  });
  await page.getByRole('link', { name: 'Trade auctions' }).first().click();
  const table = page.getByRole('table', { name: 'Auctions' });
  await expect(table).toHaveAttribute('aria-rowcount', '10001');
  await table.getByRole('button', { name: 'Volume' }).click();
  await expect(table.getByRole('link').first()).toHaveText('A9999');
  await page
    .getByRole('group', { name: 'Auctions' })
    .evaluate((box) => box.scrollTo(0, box.scrollHeight));
  await expect(table.getByRole('link').last()).toHaveText('A0');
  expect(await table.getByRole('row').count()).toBeLessThan(100);
});
