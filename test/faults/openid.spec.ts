import { query } from '../harness/database';
import { mailTo } from '../harness/mail';
import { Market } from '../harness/market';
import { startProvider, visitProvider, type Vouched } from '../harness/openid';
import { addPerson, Browser, PASSWORD, tokenMailedTo } from '../harness/people';
import { refusalOf } from '../harness/user';

const market = new Market();
let provider: Awaited<ReturnType<typeof startProvider>>;
let second: Awaited<ReturnType<Market['startInstance']>>;
const FAILED = ['401 sign-in-failed'];

const save = (changes = {}) =>
  market.admin.send('PUT', '/v1/openid-settings', { ...provider.settings, ...changes });
const entries = async (type: string) =>
  (await market.auditor.list(`/v1/journal?type=${type}`)).map(({ data }) => data);

async function invite(sub: string, details: object = { role: 'trader' }) {
  const email = `${sub}@operator.example`;
  const { id } = await market.admin.does('POST', '/v1/users', { name: sub, email, ...details });
  return { id, sub, email };
}

/** It leaves from one instance, and comes back to the other. */
async function depart() {
  const browser = new Browser(market.server.url);
  const { url } = await browser.does('POST', '/v1/openid/departures');
  return { url, browser: browser.at(second.url) };
}

const arrive = (browser: Browser, search: string) =>
  browser.send('POST', '/v1/openid/returns', { query: search });

async function attempt(person: Vouched) {
  const { url, browser } = await depart();
  return arrive(browser, await visitProvider(url, person));
}

async function signIn(person: Vouched) {
  const { url, browser } = await depart();
  await arrive(browser, await visitProvider(url, person)).expect(200);
  return browser;
}

beforeAll(async () => {
  await market.start();
  const { url } = market.server;
  [provider, second] = await Promise.all([
    startProvider(`${url}/sign-in/openid`),
    market.startInstance(['--sign-in'], { TIELINE_PUBLIC_URL: url }),
  ]);
});
beforeEach(() => save().expect(200));
afterAll(() => provider?.stop());

it('signs invited staff in across two instances, and journals it', async () => {
  const ada = await invite('ada');
  const token = await tokenMailedTo(market.admin, ada.email);
  const browser = await signIn({ ...ada, email: 'Ada@Operator.example' });
  expect(await browser.at(market.server.url).get('/v1/me')).toEqual({
    id: ada.id,
    name: 'ada',
    role: 'trader',
  });
  const about = { user: ada.id, name: 'ada' };
  expect(await entries('session.started')).toEqual([{ ...about, through: 'openid' }]);
  const { issuer } = provider.settings;
  expect(await entries('user.openid-bound')).toEqual([{ ...about, issuer, subject: 'ada' }]);
  expect(await market.admin.list('/v1/users')).toMatchObject([{ status: 'active' }]);
  await market.nobody.send('POST', '/v1/password-links/check', { token }).expect(409);
});

it('signs in nobody but invited, enabled staff with a verified address', async () => {
  const gone = await invite('gone');
  await signIn(gone);
  await market.admin.does('POST', `/v1/users/${gone.id}/disable`);
  await invite('kim');
  const people = [
    { sub: 'stranger', email: 'stranger@operator.example' },
    await invite('bidder', { role: 'participant', participant: 'ASH' }),
    await invite('owner', { role: 'owner', interconnector: 'NEMO' }),
    // The Kelvin sign's lower case is k.
    { sub: 'lookalike', email: '\u212aim@operator.example' },
    { sub: 'kim', email: 'kim@operator.example', verified: false },
    gone,
  ];
  for (const person of people) expect(await refusalOf(attempt(person))).toEqual(FAILED);
  expect((await entries('openid.sign-in-refused')).map(({ reason }) => reason)).toEqual([
    ...Array(4).fill('no-staff-account'),
    'address-not-verified',
    'disabled',
  ]);
});

it('goes by the subject after the first sign-in, until an administrator unbinds it', async () => {
  const bo = await invite('bo');
  const browser = await signIn(bo);
  const heir = { sub: 'heir', email: bo.email };
  expect(await refusalOf(attempt(heir))).toEqual(FAILED);
  const { email } = await invite('approver', { role: 'approver' });
  expect((await (await signIn({ sub: 'bo', email })).user()).id).toBe(bo.id);

  await market.admin.does('DELETE', `/v1/users/${bo.id}/openid`);
  expect(await browser.user()).toBeNull();
  expect((await (await signIn(heir)).user()).id).toBe(bo.id);
});

it("takes the provider's answer once, in the browser that asked, with its state and nonce", async () => {
  const cy = await invite('cy');
  const [own, other] = [await depart(), await depart()];
  const changed = (text: string, name: string, value: string) =>
    text.replace(new RegExp(`\\b${name}=[^&]+`), `${name}=${value}`);
  const asked = new URL(own.url).searchParams;
  const othersChallenge = new URL(other.url).searchParams.get('code_challenge');
  expect(asked.get('code_challenge_method')).toBe('S256');

  const answer = await visitProvider(own.url, cy);
  for (const [browser, search] of [
    [new Browser(second.url), answer],
    [other.browser, answer],
    [own.browser, changed(answer, 'state', 'another')],
    [own.browser, await visitProvider(changed(own.url, 'nonce', 'another'), cy)],
    [own.browser, await visitProvider(changed(own.url, 'code_challenge', othersChallenge), cy)],
    [own.browser, `?error=access_denied&state=${asked.get('state')}`],
  ] as const) {
    expect(await refusalOf(arrive(browser, search))).toEqual(FAILED);
  }
  const copy = own.browser.at(second.url);
  await arrive(own.browser, answer).expect(200);
  expect(await refusalOf(arrive(copy, answer))).toEqual(FAILED);
});

it('lets nobody approve their own work through a second account for the same subject', async () => {
  const analyst = await invite('di', { role: 'analyst' });
  const line = { party: 'participant:ASH', month: '2040-01', currency: 'GBP', amount: '10.00' };
  const { id } = await (
    await signIn(analyst)
  ).does('POST', '/v1/settlement/manual-lines', {
    ...line,
    description: 'Fee',
    evidence: 'Agreed',
  });
  const approval = `/v1/settlement/manual-lines/${id}/approve`;
  await market.admin.does('DELETE', `/v1/users/${analyst.id}/openid`);
  const { email } = await invite('another-name', { role: 'approver' });
  const again = await signIn({ sub: 'di', email });
  expect(await refusalOf(again.send('POST', approval))).toEqual(['403 own-work']);
  await (await signIn(await invite('eli', { role: 'approver' }))).does('POST', approval);
});

it('keeps the client secret encrypted, and gives it to no other issuer', async () => {
  const { issuer, clientSecret } = provider.settings;
  await market.admin.does('PUT', '/v1/openid-settings', provider.settings, 'once');
  expect(await market.auditor.get('/v1/openid-settings')).toEqual({
    issuer,
    clientId: 'tieline',
    required: false,
    redirectUri: `${market.server.url}/sign-in/openid`,
  });
  const [{ all }] = await query(
    market.databaseUrl,
    "SELECT schema_to_xml('platform', true, false, '') AS all",
  );
  expect([all.includes(issuer), all.includes(clientSecret)]).toEqual([true, false]);

  const elsewhere = `${issuer}/elsewhere`;
  for (const [changes, fault] of [
    [{ issuer: elsewhere, clientSecret: undefined }, 'clientSecret required'],
    [{ issuer: elsewhere }, 'issuer no-provider'],
    [{ issuer: `${issuer}/.well-known/openid-configuration` }, 'issuer wrong-format'],
  ] as const) {
    expect(await refusalOf(save(changes))).toEqual(['422 invalid-values', fault]);
  }
});

it('can be required of staff, whose passwords, links and password sessions then end', async () => {
  const trader = await addPerson(market.admin, { role: 'trader' });
  const bidder = await addPerson(market.admin, { role: 'participant', participant: 'ASH' });
  const token = await tokenMailedTo(market.admin, (await invite('fay')).email);
  const required = { required: true, clientSecret: undefined };
  expect(await refusalOf(save(required))).toEqual(['422 invalid-values', 'required untried']);
  const chief = await signIn(await invite('chief', { role: 'admin' }));
  await save(required).expect(200);

  expect([await trader.user(), await bidder.user(), await chief.user()]).toMatchObject([
    null,
    { role: 'participant' },
    { role: 'admin' },
  ]);
  const byPassword = ({ email }) =>
    new Browser(second.url).send('POST', '/v1/session', { email, password: PASSWORD });
  expect(await refusalOf(byPassword(trader))).toEqual(['403 openid-required']);
  await byPassword(bidder).expect(200);
  const byLink = market.nobody.send('POST', '/v1/password-links/use', {
    token,
    password: PASSWORD,
  });
  expect(await refusalOf(byLink)).toEqual(['403 openid-required']);
  const { text } = await mailTo(market.admin, (await invite('gus')).email);
  expect(text.match(/http\S+/g)).toEqual([`${market.server.url}/sign-in`]);

  // Whoever runs the server can get back in without the provider, and turn it off.
  const [, code] = /first-administrator#(\w+)/.exec(second.output.stdout);
  const rescuer = new Browser(second.url);
  const account = { code, name: 'Ola', email: 'ola@operator.example', password: PASSWORD };
  await rescuer.does('POST', '/v1/sign-ins/account', account);
  await rescuer.does('DELETE', '/v1/openid-settings');
  expect(await chief.get('/v1/session')).toMatchObject({ user: null, openId: false });
  await byPassword(trader).expect(200);
});
