import { createServer, type AddressInfo } from 'node:net';
import { generateKeyPairSync } from 'node:crypto';
import { act, expect, look, useServer } from './harness';
import { button, panel, row } from './locators';

const { test, server } = useServer('demo');

test('an administrator adds a participant, registers it and lets its people in', async ({
  open,
}) => {
  const page = await open('admin');
  await look(page, 'participants');
  await page.getByRole('button', { name: 'Add a participant' }).click();
  await page.getByLabel('Code').fill('rowan-1');
  await page.getByLabel('Name').fill('Rowan Power');
  await page.getByLabel('BritNed').check();
  await page.getByLabel('Email domains').fill('rowan.example, desk.rowan.example');
  await look(page, 'participant-add');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Rowan Power');

  await act(page, 'Register', { 'GTMA signed on': '2025-01-06', 'Test trade': '2025-01-13' });
  await act(page, 'Edit details', { 'Fallback addresses': 'bids@rowan.example' });
  await act(page, 'Set authorisation', {
    'Authorisation ID': '4711',
    'Authorisation key': '123456',
    'The operator is': 'Party 1',
  });
  await act(page, 'Invite a person', {
    Name: 'Test Bidder',
    'Email address': 'invitee@rowan.example',
  });
  await act(page, 'Suspend', { Reason: 'Repeated non-delivery' });
  await act(page, 'Reinstate', { Remedy: 'Paid in full' });
  await expect(row(page, /Test Bidder/)).toContainText('Invited');
  await look(page, 'participant');
  expect(await server.admin.get('/v1/participants/ROWAN-1')).toMatchObject({
    status: 'registered',
    interconnectors: ['BN'],
    emailDomains: ['rowan.example', 'desk.rowan.example'],
    fallbackAddresses: ['bids@rowan.example'],
  });

  await button(page, 'Pin a key').click();
  await page.getByLabel('Selector').fill('desk');
  await page.getByLabel('DNS record').fill('v=DKIM1; p=abc');
  await page.locator('[type=submit]').click();
  await expect(page.getByLabel('DNS record')).toHaveAttribute('aria-invalid', 'true');
  await look(page, 'dkim-refused');
  const { publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const key = publicKey.export({ type: 'spki', format: 'der' }).toString('base64');
  await page.getByLabel('DNS record').fill(`v=DKIM1; k=rsa; p=${key}`);
  await page.locator('[type=submit]').click();
  await act(row(page, 'rowan.example desk'), 'Unpin');
  await expect(page.getByText('No key is pinned')).toBeVisible();

  await page.getByRole('link', { name: 'Users and keys' }).click();
  await expect(page.getByRole('heading', { level: 1 })).not.toHaveText('Rowan Power');
  await act(page, 'Invite a person', {
    Name: 'Test Colleague',
    'Email address': 'colleague@operator.example',
    Role: 'Analyst',
  });
  await page.getByRole('button', { name: 'Test Colleague' }).click();
  await act(page, 'Edit', { Role: 'Approver' });
  await expect(row(page, /Test Colleague/)).toContainText('Approver');
  await look(page, 'users');
  await page.getByRole('tab', { name: 'API keys' }).click();
  await page.getByRole('button', { name: 'Make a key' }).click();
  await page.getByRole('dialog').getByLabel('Name').fill('Metering feed');
  await page.getByRole('dialog').getByLabel('Role').selectOption('Owner of BritNed');
  await page.locator('[type=submit]').click();
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(row(page, /Metering feed/)).toContainText('Owner of BritNed');
  await act(row(page, /Metering feed/), 'Revoke');
  await look(page, 'keys');
});

test("an administrator confirms a link's loss and changes the settings", async ({ open }) => {
  const page = await open('admin', '/admin/links');
  await page.getByRole('button', { name: 'Greenlink' }).click();
  await page.getByRole('button', { name: 'New facts from a month' }).click();
  await page.getByLabel('From the start of').fill('2026-03');
  await page.getByLabel('Total loss').fill('2.35');
  await page.getByLabel('The loss is confirmed').check();
  await look(page, 'link-facts');
  await page.locator('[type=submit]').click();
  await expect(row(page, /1 Mar 2026/)).toContainText('2.350');
  await look(page, 'links');
  const { items } = await server.admin.get('/v1/interconnectors/GREENLINK/facts');
  expect(items.at(-1)).toMatchObject({ totalLoss: '0.0235', lossConfirmed: true });

  await act(row(page, /1 Mar 2026/), 'Correct or confirm', { 'Total loss': '2.4' });
  await expect(row(page, /1 Mar 2026/)).toContainText('2.400');
  await act(page, 'Add an interconnector', { Code: 'test1', Name: 'Invented Link', zone: 'DE' });
  await button(page, 'Invented Link').click();
  await look(page, 'link-new');
  await act(page, 'New facts from a month', {
    'From the start of': '2028-01',
    Regime: 'explicit',
    Capacity: '1,400',
    'The loss falls': 'both-ends',
  });
  await expect(row(page, /1 Jan 2028/)).toContainText('1,400');

  await page.getByRole('link', { name: 'Settings', exact: true }).click();
  await panel(page, 'Market').getByRole('button', { name: 'Edit' }).click();
  await page.getByLabel('Largest bid').fill('1,500');
  await look(page, 'market-settings');
  await page.keyboard.press('Enter');
  await expect(panel(page, 'Market')).toContainText('1,500 MW');
  await act(panel(page, 'Signing in'), 'Edit', { 'An unused session': '30' });
  await act(panel(page, 'Contract notifications'), 'Edit', {
    'sender ID': 'OPERATOR',
    'Recipient ID': 'ECVAA',
  });
  await expect(panel(page, 'Signing in')).toContainText('30 min');
  await expect(panel(page, 'Contract notifications')).toContainText('ECVAA');
  await look(page, 'settings');
});

test('an administrator sets up a mailbox, and sees why its mail does not leave', async ({
  open,
}) => {
  const refusing = createServer((socket) =>
    socket.on('error', () => null).end('421 Closed for repairs\r\n'),
  );
  await new Promise<void>((resolve) => refusing.listen(0, '127.0.0.1', resolve).unref());
  const page = await open('admin', '/admin/mail?tab=mailboxes');
  const mailbox = panel(page, 'Alternative mailbox');
  await act(mailbox, 'Set up', {
    'Email address': 'standby@operator.example',
    'SMTP host': '127.0.0.1',
    'SMTP port': String((refusing.address() as AddressInfo).port),
    'SMTP encryption': 'No encryption',
  });
  await act(mailbox, 'Send a test', { To: 'desk@operator.example' });
  await look(page, 'mailboxes');
  await mailbox.getByRole('button', { name: 'Edit' }).click();
  await look(page, 'mailbox-edit');
  await page.getByRole('button', { name: 'Go back' }).click();

  await page.getByRole('tab', { name: 'Deliveries' }).click();
  const delivery = row(page, /desk@operator/);
  await expect(delivery).toContainText('Closed for repairs');
  await look(page, 'deliveries');
  await act(delivery, 'Withdraw');
  await delivery.getByRole('button', { name: 'Open' }).click();
  await expect(page.getByRole('dialog')).toContainText('Withdrawn');
  await look(page, 'delivery');
  await page.goto('/admin/mail?tab=mailboxes');
  await act(mailbox, 'Remove');
  await expect(button(mailbox, 'Set up')).toBeVisible();
  refusing.close();

  // It chooses no event that happens here, so nothing is ever sent to it.
  await page.goto('/notices?tab=webhooks');
  await page.getByRole('button', { name: 'Add a webhook' }).click();
  await page
    .getByRole('dialog')
    .getByLabel('Address', { exact: true })
    .fill('https://desk.operator.example/tieline');
  await page.getByRole('dialog').getByText('Email fallback').click();
  await page.getByLabel('Offline auction imported').check();
  await look(page, 'webhook-add');
  await page.locator('[type=submit]').click();
  const secret = await page.locator('.secret').innerText();
  await button(page, 'Done').click();
  await look(page, 'own-webhooks');
  await button(page, 'New secret').click();
  await page.locator('[type=submit]').click();
  await expect(page.locator('.secret')).not.toHaveText(secret);
  await button(page, 'Done').click();
  await page.goto('/admin/mail?tab=webhooks');
  await expect(row(page, /desk.operator.example/)).toContainText('Offline auction imported');
  await look(page, 'webhooks');
  await page.goto('/notices?tab=webhooks');
  await act(page, 'Remove');
  await expect(row(page, /desk.operator.example/)).toHaveCount(0);
});

test('an auditor searches the journal, in sentences, and can change nothing', async ({ open }) => {
  await server.addParticipant('YEW', 'Yew Tree Trading');
  await server.admin.does('POST', '/v1/participants/YEW/suspension', {
    reason: '<b>Late</b> again',
  });
  const page = await open('auditor');
  await expect(row(page, 'Yew Tree Trading was suspended: <b>Late</b> again')).toBeVisible();
  await look(page, 'journal');
  await page.getByRole('button', { name: 'Older' }).click();
  await expect(row(page, /Yew Tree/)).toHaveCount(0);
  await expect(page.getByRole('table')).not.toContainText(/[{}]|[0-9a-f]{8}-[0-9a-f]{4}-/);
  await look(page, 'journal-older');

  await page.getByLabel('Name, code or words').fill('yew');
  await expect(page.getByRole('row')).toHaveCount(1 + 3);
  await page.getByLabel('Participant', { exact: true }).selectOption('Yew Tree Trading');
  await page.getByLabel('Kind').selectOption('Participant registered');
  await expect(page.getByRole('row')).toHaveCount(1 + 1);
  await page.reload();
  await row(page, 'Yew Tree Trading was registered').click();
  await expect(page.getByRole('dialog')).toContainText('6 Jan 2025');
  await look(page, 'journal-entry');
  await page.keyboard.press('Escape');
  await page.getByLabel('To', { exact: true }).fill('2020-01-01');
  await expect(page.getByText('No entry matches')).toBeVisible();

  for (const path of ['participants/YEW', 'users', 'users?tab=keys', 'links?link=BN', 'settings']) {
    await page.goto(`/admin/${path}`);
    await expect(page.locator('main dd, main td').first()).toBeVisible();
    const changes = /^(Edit|Add|Invite|Make|Revoke|Reinstate|Set|Correct)\b/;
    await expect(page.getByRole('main').getByRole('button', { name: changes })).toHaveCount(0);
  }
});
