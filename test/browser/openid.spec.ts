import type { Page } from '@playwright/test';
import config from '../../playwright.config';
import { startProvider } from '../harness/openid';
import { act, expect, look, useServer } from './harness';

const { test, server } = useServer();

// Under another name the provider is another site, from which no Strict cookie comes back.
const { launchOptions } = config.use;
const args = launchOptions.args.map((arg) =>
  arg.replace('MAP *', 'MAP localhost 127.0.0.1, MAP *'),
);
test.use({ launchOptions: { ...launchOptions, args } });

async function signOn(page: Page, subject: string, email: string) {
  await page.getByRole('button', { name: 'Staff: use single sign-on' }).click();
  await page.getByLabel('Subject').fill(subject);
  await page.getByLabel('Address').fill(email);
  await page.getByRole('button', { name: 'Continue' }).click();
}

test('staff sign in through a provider that an administrator has set up', async ({
  open,
  browser,
}) => {
  const provider = await startProvider(`${server.url}/sign-in/openid`, 'localhost');
  const context = await browser.newContext({ baseURL: server.url });
  try {
    const { issuer, clientId, clientSecret } = provider.settings;
    const admin = await open('admin', '/admin/settings');
    await act(admin, 'Set up', {
      Issuer: issuer,
      'Client ID': clientId,
      'Client secret': clientSecret,
    });
    await expect(admin.getByText(issuer)).toBeVisible();
    await look(admin, 'settings-single-sign-on');
    const email = 'ada@operator.example';
    await server.admin.does('POST', '/v1/users', { name: 'Ada Quill', email, role: 'trader' });

    const page = await context.newPage();
    await page.goto('/sign-in');
    await look(page, 'sign-in-single-sign-on');
    await signOn(page, 'stranger', 'stranger@operator.example');
    await expect(page.getByText('No staff account here is open to you')).toBeVisible();
    await look(page, 'single-sign-on-refused');

    await context.clearCookies();
    await page.goto('/account');
    await signOn(page, 'ada', email);
    await expect(page.getByText('You use single sign-on')).toBeVisible();
    await page.reload();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Your account');
  } finally {
    await context.close();
    await provider.stop();
  }
});

test('a restricted key is made, and revoked when its maker is disabled', async ({ open }) => {
  const maker = await open(await server.addParticipant('ELM'), '/organisation');
  await maker.getByRole('button', { name: 'Make a key' }).click();
  await maker.getByRole('dialog').getByLabel('Name').fill('Risk feed');
  await maker.getByLabel('Read-only').check();
  await maker.getByLabel('Expires').fill('2090-01-01 12:00');
  const publicKey = 'MCowBQYDK2VwAyEAJrQLj5P/89iXES9+vFgrIy29clF9CC/oPPsw3c5D0bs=';
  await maker.getByLabel('Public key').fill(publicKey);
  await look(maker, 'restricted-key');
  await maker.locator('[type=submit]').click();
  await maker.getByRole('button', { name: 'Done' }).click();
  await expect(maker.getByRole('row', { name: /Risk feed/ })).toContainText('Read-only, signed');

  const admin = await open('admin', '/admin/users');
  await admin.getByRole('button', { name: 'Sandbox ELM trader' }).click();
  await admin.getByRole('button', { name: 'Disable' }).click();
  await admin.getByLabel('Also revoke the 1 other key').check();
  await admin.locator('[type=submit]').click();
  await expect(admin.getByRole('dialog')).toHaveCount(0);
  await admin.getByRole('tab', { name: 'API keys' }).click();
  await expect(admin.getByRole('row', { name: /Risk feed/ })).toContainText(
    /\(disabled\).*2090.*Revoked/,
  );
  await look(admin, 'keys-of-a-leaver');
});
