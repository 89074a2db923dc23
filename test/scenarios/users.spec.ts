import { startTieline } from '../harness/cli';
import { createDatabase, query } from '../harness/database';
import { eventually } from '../harness/eventually';
import { caughtFor } from '../harness/mail';
import { useMarket } from '../harness/market';
import { addPerson, Browser, PASSWORD, tokenMailedTo } from '../harness/people';
import { totpCode } from '../harness/totp';
import { refusalOf, User } from '../harness/user';

const market = useMarket();
const OTHER_PASSWORD = 'gravel tulip seventy whisk';
const ASH = { role: 'participant', participant: 'ASH' };

const newBrowser = () => new Browser(market.server.url);
const signIn = (email: string, password = PASSWORD, code?: string) =>
  newBrowser().send('POST', '/v1/session', { email, password, code });
const useLink = (token: string, password = OTHER_PASSWORD) =>
  newBrowser().send('POST', '/v1/password-links/use', { token, password });

async function turnOnTotp(browser: Browser, body: object = { currentPassword: PASSWORD }) {
  const { secret } = await browser.does('POST', '/v1/account/totp', body);
  const step = Math.floor(Date.now() / 30_000);
  const first = { code: totpCode(secret, step) };
  return { secret, step, ...(await browser.does('POST', '/v1/account/totp/confirm', first)) };
}

describe('links', () => {
  it('work once, for a good password, until replaced or expired', async () => {
    const email = 'lead@people.example';
    const invited = await market.admin.does('POST', '/v1/users', {
      name: 'Test Invitee',
      email,
      ...ASH,
    });
    expect([invited.status, invited.mailed, invited.link]).toEqual(['invited', true, undefined]);
    const first = await tokenMailedTo(market.admin, email);
    const sendAnother = async (old: string) => {
      await market.admin.does('POST', `/v1/users/${invited.id}/links`);
      return eventually(async () => {
        const token = await tokenMailedTo(market.admin, email);
        expect(token).not.toBe(old);
        return token;
      });
    };
    const second = await sendAnother(first);
    expect(await refusalOf(useLink(first))).toEqual(['409 link-expired']);
    await query(market.databaseUrl, 'UPDATE platform.password_links SET expires_at = now()');
    expect(await refusalOf(useLink(second))).toEqual(['409 link-expired']);

    const third = await sendAnother(second);
    expect((await refusalOf(useLink(third, 'short')))[1]).toBe('password too-short');
    expect((await refusalOf(useLink(third, email)))[1]).toBe('password too-plain');
    const replies = await Promise.all([useLink(third), useLink(third)]);
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  });

  it('reset a password and end its sessions, with the same reply for any address', async () => {
    const person = await addPerson(market.admin, { role: 'analyst' });
    for (const email of ['nobody@people.example', person.email]) {
      const reply = await market.nobody.does('POST', '/v1/password-links', { email });
      expect(reply).toEqual({ sendsMail: true });
    }
    await useLink(await tokenMailedTo(market.admin, person.email, 'new password')).expect(200);
    expect(await caughtFor(market.admin, 'nobody@people.example')).toEqual([]);
    expect(await person.user()).toBeNull();
    await signIn(person.email).expect(401);
    await signIn(person.email, OTHER_PASSWORD).expect(200);
  });
});

it('throttles guesses alike, whether or not there is such an account', async () => {
  const { email, id } = await addPerson(market.admin, { role: 'trader' });
  const guessAt = async (address: string) => {
    const replies = await Promise.all(Array.from({ length: 12 }, () => signIn(address, 'guess')));
    return replies.map(({ body }) => `${body.code} ${body.detail.split('.')[0]}`).sort();
  };
  const expected = [
    ...Array(10).fill('sign-in-failed The email address or the password is wrong'),
    ...Array(2).fill('too-fast There were too many attempts'),
  ];
  expect(await guessAt(email)).toEqual(expected);
  expect(await guessAt('stranger@people.example')).toEqual(expected);
  await signIn(email).expect(429);
  const lockOuts = await market.auditor.list('/v1/journal?type=user.locked-out');
  expect(lockOuts.map(({ data }) => data.user)).toEqual([id]);
  await query(market.databaseUrl, 'UPDATE platform.attempts SET ends_at = now()');
  await signIn(email).expect(200);
});

describe('the second step', () => {
  it('takes each code once, and is not replaced by a reset link', async () => {
    const person = await addPerson(market.admin, { role: 'approver' });
    const { email, id } = person;
    const withoutPassword = person.send('POST', '/v1/account/totp', {});
    expect((await refusalOf(withoutPassword))[1]).toBe('currentPassword wrong');
    const { secret, step, recoveryCodes } = await turnOnTotp(person);
    expect(await refusalOf(signIn(email))).toEqual(['401 code-needed']);
    expect(await refusalOf(signIn(email, 'wrong'))).toEqual(['401 sign-in-failed']);
    await signIn(email, PASSWORD, totpCode(secret, step)).expect(401);
    for (const code of [totpCode(secret, step + 1), recoveryCodes[0].toUpperCase()]) {
      const replies = await Promise.all([1, 2].map(() => signIn(email, PASSWORD, code)));
      expect(replies.map(({ status }) => status).sort()).toEqual([200, 401]);
    }
    expect(await person.get('/v1/account/totp')).toEqual({ enabled: true, recoveryCodesLeft: 9 });

    const steps = { currentPassword: PASSWORD, code: recoveryCodes[1] };
    await person.does('POST', '/v1/account/recovery-codes', steps);
    await signIn(email, PASSWORD, recoveryCodes[2]).expect(401);

    await market.admin.does('POST', `/v1/users/${id}/links`);
    const reset = await useLink(await tokenMailedTo(market.admin, email, 'new password'));
    expect([reset.status, reset.body.user]).toEqual([200, null]);
    await market.admin.does('DELETE', `/v1/users/${id}/totp`);
    await signIn(email, OTHER_PASSWORD).expect(200);
  });

  it('stops guesses at the code after ten', async () => {
    const person = await addPerson(market.admin, { role: 'approver' });
    const { recoveryCodes } = await turnOnTotp(person);
    for (let n = 0; n < 10; n++) await signIn(person.email, PASSWORD, 'guess').expect(401);
    await signIn(person.email, PASSWORD, recoveryCodes[0]).expect(429);
  });

  it('can be required, and then nothing else is allowed until it is set up', async () => {
    const trader = await addPerson(market.admin, { role: 'trader' });
    const bidder = await addPerson(market.admin, ASH);
    const socket = await trader.openSocket();
    await market.admin.does('PATCH', '/v1/sign-in-settings', { totpRequiredOf: 'staff' });
    await eventually(() => expect(socket.connected).toBe(false));
    expect(await refusalOf(trader.send('GET', '/v1/auctions'))).toEqual(['403 totp-setup-needed']);
    await expect(trader.openSocket()).rejects.toThrow('totp-setup-needed');
    await bidder.get('/v1/auctions');
    await market.trader.get('/v1/auctions');
    await turnOnTotp(trader, {});
    await trader.get('/v1/auctions');
    await market.admin.does('PATCH', '/v1/sign-in-settings', { totpRequiredOf: 'nobody' });
  });
});

it('ends sessions, sockets and personal keys on every instance', async () => {
  const other = await market.startInstance([], { TIELINE_ONE_CLICK_SIGN_IN: 'off' });
  const person = await addPerson(market.admin, { role: 'trader' });
  const { key } = await person.does('POST', '/v1/account/api-keys', { name: 'Script' });
  const script = new User(other.url, key);
  const before = person.at(other.url);
  const first = await before.openSocket();
  const change = { currentPassword: PASSWORD, password: OTHER_PASSWORD };
  await person.does('POST', '/v1/account/password', change);
  await eventually(() => expect(first.connected).toBe(false));
  expect(await before.user()).toBeNull();
  expect(await person.list('/v1/account/sessions')).toMatchObject([{ current: true }]);

  const sockets = [await person.at(other.url).openSocket(), (await script.connect()).socket];
  await market.admin.does('POST', `/v1/users/${person.id}/disable`);
  await eventually(() => expect(sockets.map(({ connected }) => connected)).toEqual([false, false]));
  await script.send('GET', '/v1/me').expect(401);
  await signIn(person.email, OTHER_PASSWORD).expect(401);
  await market.admin.does('POST', `/v1/users/${person.id}/enable`);
  expect(await person.user()).toBeNull();
  await signIn(person.email, OTHER_PASSWORD).expect(200);

  const standIn = newBrowser();
  await standIn.does('POST', '/v1/sandbox/sign-ins', { role: 'admin' });
  expect(await standIn.at(other.url).user()).toBeNull();
  await new User(other.url).send('GET', '/v1/sandbox/people').expect(404);
  await other.stop();
});

it("lets a participant's administrator manage its own people and keys, and no others", async () => {
  const chief = await addPerson(market.admin, { ...ASH, managesUsers: true });
  const colleague = await addPerson(market.admin, ASH);
  const rival = await addPerson(market.admin, { role: 'participant', participant: 'BIRCH' });
  const rivalsKey = await market.birch.get('/v1/me');
  const newcomer = { name: 'Test Newcomer', email: 'newcomer@ash.example', ...ASH };
  const before = await market.journalLength();
  for (const [user, route, body, refusal] of [
    [chief, 'POST users', { ...newcomer, participant: 'BIRCH' }, '403 not-allowed'],
    [
      chief,
      'POST users',
      { name: 'Test Newcomer', email: 'a@b.example', role: 'admin' },
      '403 not-allowed',
    ],
    [chief, 'POST users', { ...newcomer, email: colleague.email }, '409 already-exists'],
    [chief, `PATCH users/${colleague.id}`, { role: 'admin' }, '422 invalid-values'],
    [chief, `POST users/${rival.id}/links`, undefined, '404 not-found'],
    [chief, `POST users/${chief.id}/disable`, undefined, '409 own-account'],
    [chief, `DELETE organisation/api-keys/${rivalsKey.id}`, undefined, '404 not-found'],
    [chief, `DELETE account/api-keys/${rivalsKey.id}`, undefined, '404 not-found'],
    [colleague, 'POST users', newcomer, '403 not-allowed'],
    [colleague, `PATCH users/${colleague.id}`, { managesUsers: true }, '403 not-allowed'],
    [colleague, 'POST organisation/api-keys', { name: 'k' }, '403 not-allowed'],
    [market.ash, 'POST users', newcomer, '403 not-allowed'],
    [market.ash, 'POST account/api-keys', { name: 'k' }, '409 no-account'],
  ] as const) {
    const [method, path] = route.split(' ');
    const [got] = await refusalOf(user.send(method, `/v1/${path}`, body));
    expect([route, got]).toEqual([route, refusal]);
  }
  expect(await market.journalLength()).toBe(before);

  await chief.does('POST', '/v1/users', newcomer);
  const seen = await chief.list('/v1/users');
  expect(new Set(seen.map(({ participant }) => participant))).toEqual(new Set(['ASH']));
  expect(await chief.list('/v1/users?organisation=operator')).toEqual([]);
  const { key, id } = await chief.does('POST', '/v1/organisation/api-keys', { name: 'Robot' });
  const robot = new User(chief.url, key);
  await market.admin.does('PATCH', `/v1/users/${colleague.id}`, { managesUsers: true });
  await colleague.does('POST', `/v1/users/${chief.id}/disable`);
  expect((await robot.get('/v1/me')).participant).toBe('ASH');
  await colleague.does('DELETE', `/v1/organisation/api-keys/${id}`);
  await robot.send('GET', '/v1/me').expect(401);
});

it('lets nobody approve their own work, under any key, name or role', async () => {
  const line = {
    party: 'participant:ASH',
    month: '2040-01',
    currency: 'GBP',
    amount: '10.00',
    description: 'Fee',
    evidence: 'Agreed',
  };
  const propose = async (user: User) =>
    `/v1/settlement/manual-lines/${(await user.does('POST', '/v1/settlement/manual-lines', line)).id}/approve`;
  const keyFrom = async (maker: User, role: string, name: string) =>
    new User(maker.url, (await maker.does('POST', '/v1/api-keys', { role, name })).key);

  const admin = await addPerson(market.admin, { role: 'admin' });
  const approval = await propose(await keyFrom(admin, 'analyst', 'One'));
  const atOneRemove = await keyFrom(await keyFrom(admin, 'admin', 'Two'), 'approver', 'Three');
  expect(await refusalOf(atOneRemove.send('POST', approval))).toEqual(['403 own-work']);

  const person = await addPerson(market.admin, { role: 'analyst' });
  const { key } = await person.does('POST', '/v1/account/api-keys', { name: 'Script' });
  const script = new User(person.url, key);
  const own = await propose(script);
  await market.admin.does('PATCH', `/v1/users/${person.id}`, { role: 'approver', name: 'Renamed' });
  await script.send('GET', '/v1/me').expect(401);
  await person.does('POST', '/v1/session', { email: person.email, password: PASSWORD });
  expect(await refusalOf(person.send('POST', own))).toEqual(['403 own-work']);
  await person.does('POST', approval);
});

it('starts a real market from its one-time link, and keeps no secret in clear', async () => {
  const DATABASE_URL = await createDatabase();
  const env = { DATABASE_URL, TIELINE_ONE_CLICK_SIGN_IN: 'on' };
  const codeOf = ({ output }) => /\/first-administrator#(\w+)/.exec(output.stdout)[1];
  const server = await startTieline(['serve'], env);
  const admin = new Browser(server.url);
  await admin.send('POST', '/v1/sandbox/sign-ins', { role: 'admin' }).expect(404);
  const first = { code: codeOf(server), name: 'Ola', email: 'ola@op.example', password: PASSWORD };
  await admin.does('POST', '/v1/sign-ins/account', first, 'one');
  await admin.send('POST', '/v1/sign-ins/account', first).expect(401);
  await admin.send('POST', '/v1/sign-ins', { code: first.code }).expect(401);

  const invitation = { name: 'Test Invitee', email: 'invitee@op.example', role: 'trader' };
  const { link, mailed } = await admin.does('POST', '/v1/users', invitation, 'two');
  expect([mailed, link.split('#')[0]]).toEqual([false, `${server.url}/invitation`]);
  expect(await admin.does('POST', '/v1/users', invitation, 'two')).not.toHaveProperty('link');
  const { key } = await admin.does('POST', '/v1/account/api-keys', { name: 'k' }, 'three');
  const { recoveryCodes } = await turnOnTotp(admin);
  const [{ all }] = await query(
    DATABASE_URL,
    "SELECT schema_to_xml('platform', true, false, '') AS all",
  );
  expect(all).toContain('invitee@op.example');
  const secrets = [PASSWORD, link.split('#')[1], key, admin.cookie.split('=')[1], ...recoveryCodes];
  expect(secrets.filter((secret) => all.includes(secret))).toEqual([]);
  const replies = await query(
    DATABASE_URL,
    'SELECT idempotency_key FROM platform.replies ORDER BY at',
  );
  expect(replies).toEqual([{ idempotency_key: 'two' }, { idempotency_key: 'three' }]);

  const again = await startTieline(['serve', '--sign-in'], env);
  const restored = { ...first, code: codeOf(again), password: OTHER_PASSWORD };
  const { user } = await new Browser(again.url).does('POST', '/v1/sign-ins/account', restored);
  expect(user).toMatchObject({ email: first.email, role: 'admin', totpEnabled: false });
  expect(await admin.user()).toBeNull();
});
