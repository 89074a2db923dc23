import { act, expect, look, useServer } from './harness';

const { test, server } = useServer('demo');

test('a newcomer runs an auction to its close, with clicks alone', async ({ open }) => {
  const page = await open(null);
  const press = (name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();
  await press(/^Duty Trader/);
  await page.getByRole('link', { name: 'New auction' }).click();
  await press('Fill in an example');
  await act(page, 'Review and open');
  await expect(page.getByRole('row').filter({ hasText: 'Submitted' }).nth(2)).toBeVisible();
  await press('Skip to the deadline');
  await press('Clear');
  await expect(page.getByRole('figure', { name: 'The merit order of lot 1' })).toBeVisible();
  await look(page, 'demo-result');
  await act(page, 'Close auction');
  await expect(page.getByRole('link', { name: 'Its trades' })).toBeVisible();
  const [auction] = (await server.admin.get('/v1/auctions?limit=1')).items;
  expect(auction).toMatchObject({ status: 'closed', lots: [{ clearedMw: 400 }, {}, {}] });
});

test('the mail catcher shows a message as text', async ({ open }) => {
  const page = await open('trader');
  await page.getByRole('button', { name: 'Read mail as administrator' }).click();
  await expect(page.getByRole('heading', { name: 'Mail catcher' })).toBeVisible();
  const text = `<b>Plain</b> ${server.url}/auctions https://elsewhere.example/`;
  const buffer = Buffer.from(
    `From: a@ash.example\r\nTo: b@birch.example\r\nSubject: Hello\r\n\r\n${text}\r\n`,
  );
  await page
    .locator('[type=file]')
    .setInputFiles({ name: 'hello.eml', mimeType: 'message/rfc822', buffer });
  const body = page.getByRole('group', { name: 'The text of the message' });
  await expect(body).toHaveText(text);
  await expect(body.getByRole('link')).toHaveText([`${server.url}/auctions`]);
  await look(page, 'mail');
});
