import type { Page } from '@playwright/test';
import { totpCode } from '../harness/totp';
import { act, expect, look, useServer } from './harness';

const { test, server } = useServer();
const PASSWORD = 'marsh lantern vivid oboe';
const NEW_PASSWORD = 'gravel tulip seventy whisk';

const button = (page: Page, name: string) =>
  page.getByRole('main').getByRole('button', { name, exact: true });
const heading = (page: Page) => page.getByRole('heading', { level: 1 });

async function linkMailedTo(email: string, path: string) {
  let link = '';
  await expect(async () => {
    const { items } = await server.admin.get(`/v1/sandbox/mail?to=${email}`);
    const { text } = await server.admin.get(`/v1/sandbox/mail/${items[0].id}`);
    [link] = new RegExp(`http\\S+${path}#\\w+`).exec(text);
  }).toPass();
  return link;
}

async function choosePassword(page: Page, password: string, repeated = password) {
  await page.getByLabel('New password', { exact: true }).fill(password);
  await page.getByLabel('New password again').fill(repeated);
  await page.keyboard.press('Enter');
}

async function signIn(page: Page, email: string, password: string) {
  await page.getByLabel('Email address').fill(email);
  await page.getByLabel('Password', { exact: true }).fill(password);
  await page.keyboard.press('Enter');
}

async function signOut(page: Page, name: string) {
  await page.getByRole('button', { name }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(heading(page)).toHaveText('Sign in');
}

async function scanCode(page: Page, name: string) {
  await expect(page.getByRole('img', { name: /QR code/ })).toBeVisible();
  await look(page, name);
  const secret = (await page.locator('.secret').innerText()).replaceAll(' ', '');
  await page.getByLabel('Code that the app shows').fill(totpCode(secret));
  await page.keyboard.press('Enter');
  await expect(page.getByText('Keep these recovery codes safe')).toBeVisible();
  await look(page, `${name}-codes`);
  const codes = (await page.locator('.secret').innerText()).split('\n');
  await page.getByRole('button', { name: 'I have saved them' }).click();
  return codes;
}

test('the one-time link of a first start makes an administrator', async ({ open }) => {
  const [link] = /http\S+first-administrator#\w+/.exec(server.output.stdout);
  const page = await open(null, link);
  await page.getByLabel('Your name').fill('Ola Brandt');
  await page.getByLabel('Email address').fill('ola@operator.example');
  await look(page, 'first-administrator');
  await choosePassword(page, PASSWORD);
  await expect(heading(page)).toHaveText('Participants');
});

test('a person takes up an invitation, adds a second step, and recovers a password', async ({
  open,
}) => {
  const email = 'person@operator.example';
  await server.admin.does('POST', '/v1/users', { name: 'Test Person', email, role: 'auditor' });
  const invitation = await linkMailedTo(email, '/invitation');
  const page = await open(null, invitation);
  await choosePassword(page, PASSWORD, 'something else');
  await expect(page.getByText('New password again must be the same.')).toBeVisible();
  await choosePassword(page, 'too short');
  await expect(page.getByText('must have at least 12 characters')).toBeVisible();
  await look(page, 'invitation');
  await choosePassword(page, PASSWORD);
  await expect(heading(page)).toHaveText('Journal');

  await page.getByRole('link', { name: 'Your account' }).click();
  await button(page, 'Set up').click();
  await page.getByLabel('Current password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  const codes = await scanCode(page, 'account-two-step');
  await expect(page.getByText('10 codes left')).toBeVisible();
  await signOut(page, 'Test Person');

  await page.goto(invitation);
  await expect(page.getByText('This link no longer works')).toBeVisible();
  await look(page, 'link-expired');
  await page.getByRole('link', { name: 'Get a new link' }).click();
  await page.getByLabel('Email address').fill(email);
  await look(page, 'forgotten-password');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Check your email')).toBeVisible();
  await page.goto(await linkMailedTo(email, '/reset'));
  await choosePassword(page, NEW_PASSWORD);
  await expect(page.getByText('Your new password is set')).toBeVisible();

  await page.goto('/account');
  await signIn(page, email, PASSWORD);
  await expect(page.getByRole('alert')).toContainText('The email address or the password is wrong');
  await look(page, 'sign-in');
  await signIn(page, email, NEW_PASSWORD);
  await page.getByLabel('Code', { exact: true }).fill(codes[0]);
  await look(page, 'sign-in-code');
  await page.keyboard.press('Enter');
  await expect(page.getByText('9 codes left')).toBeVisible();

  const elsewhere = await open(null, '/sign-in?next=//elsewhere.example');
  await signIn(elsewhere, email, NEW_PASSWORD);
  await elsewhere.getByLabel('Code', { exact: true }).fill(codes[1]);
  await elsewhere.keyboard.press('Enter');
  await expect(heading(elsewhere)).toHaveText('Journal');
  await expect(button(page, 'Sign out everywhere else')).toBeVisible();
  await look(page, 'account');
  await button(page, 'Change password').click();
  await page.getByLabel('Current password').fill(NEW_PASSWORD);
  await choosePassword(page, PASSWORD);
  await expect(page.getByText('Your password has been changed')).toBeVisible();
  await expect(heading(elsewhere)).toHaveText('Sign in');

  await button(page, 'New recovery codes').click();
  await page.getByLabel('Current password').fill(PASSWORD);
  await page.getByLabel('Code', { exact: true }).fill(codes[2]);
  await page.keyboard.press('Enter');
  const [fresh] = (await page.locator('.secret').innerText()).split('\n');
  await page.getByRole('button', { name: 'I have saved them' }).click();
  await expect(page.getByText('10 codes left')).toBeVisible();
  await act(page, 'Turn off', { 'Current password': PASSWORD, Code: fresh });
  await expect(button(page, 'Set up')).toBeVisible();
});

test("a participant's administrator must set up two steps, then runs its users, keys and notices", async ({
  open,
}) => {
  const ash = await server.addParticipant('ASH', 'Ashgrove Energy');
  const email = 'lead@ash.example';
  await server.admin.does('POST', '/v1/users', {
    ...ash,
    name: 'Test Chief',
    email,
    managesUsers: true,
  });
  await server.admin.does('PATCH', '/v1/sign-in-settings', { totpRequiredOf: 'everyone' });
  const page = await open(null, await linkMailedTo(email, '/invitation'), { phone: true });
  await choosePassword(page, PASSWORD);
  await button(page, 'Begin').click();
  await scanCode(page, 'two-step-phone');
  await expect(page).not.toHaveURL(/two-step/);

  await page.goto('/organisation');
  await act(page, 'Invite a person', {
    Name: 'Test Newcomer',
    'Email address': 'newcomer@ash.example',
  });
  await button(page, 'Test Newcomer').click();
  await act(page, 'Disable');
  await expect(page.getByRole('row', { name: /Test Newcomer/ })).toContainText('Disabled');
  await button(page, 'Enable').click();
  await expect(page.getByRole('row', { name: /Test Newcomer/ })).toContainText('Invited');
  await button(page, 'Make a key').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Bidding robot');
  await page.keyboard.press('Enter');
  const headers = { 'x-api-key': await page.locator('.secret').innerText() };
  await look(page, 'new-key-phone');
  await page.getByRole('button', { name: 'Done' }).click();
  await look(page, 'organisation-phone');
  const me = () => fetch(`${server.url}/v1/me`, { headers });
  expect(await (await me()).json()).toMatchObject(ash);
  await act(page, 'Revoke');
  expect((await me()).status).toBe(401);

  await page.goto('/notices');
  await page.getByRole('main').getByText('Trade auctions').click();
  await page.getByLabel('Auction opened', { exact: true }).check();
  await button(page, 'Save').click();
  await button(page, 'Send me a test').click();
  await look(page, 'notices-phone');
  const saved = await (await page.request.get('/v1/me/notices')).json();
  expect(saved).toMatchObject({ emailAddress: email, emailEvents: ['auction.opened'] });
  await page.getByRole('tab', { name: 'Deliveries' }).click();
  await expect(page.getByRole('row', { name: /Test notice/ })).toContainText('Delivered');
  await look(page, 'own-deliveries-phone');

  await server.admin.does('PATCH', '/v1/sign-in-settings', { totpRequiredOf: 'nobody' });
  const admin = await open('admin', '/admin/participants/ASH');
  await button(admin, 'Test Chief').click();
  await act(admin, 'Remove two-step');
  await page.reload();
  await signIn(page, email, PASSWORD);
  await expect(heading(page)).toHaveText('Notices');
});

test("the API's page works under the content policy", async ({ open }) => {
  const page = await open(null, '/docs');
  await expect(page.getByText('The clock that decides deadlines')).toBeVisible();
});
