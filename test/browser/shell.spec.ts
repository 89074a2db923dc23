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
