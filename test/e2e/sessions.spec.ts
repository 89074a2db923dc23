import { query } from '../harness/database';
import { eventually } from '../harness/eventually';
import { offer, useMarket } from '../harness/market';
import { addPerson, Browser, PASSWORD } from '../harness/people';
import { refusalOf, User } from '../harness/user';

const market = useMarket();

async function oneClick(membership: object) {
  const browser = new Browser(market.server.url);
  await browser.does('POST', '/v1/sandbox/sign-ins', membership);
  return browser;
}

it('signs an invited person in with a password, and out again', async () => {
  const { email, id } = await addPerson(market.admin, { role: 'trader', name: 'Test Person' });
  const browser = new Browser(market.server.url);
  expect(await browser.user()).toBeNull();
  const credentials = { email: ` ${email.toUpperCase()} `, password: PASSWORD };
  const reply = await browser.send('POST', '/v1/session', credentials).expect(200);
  expect(reply.headers['set-cookie']).toEqual([
    expect.stringMatching(/^tieline_session=[\w-]{43}; Path=\/; HttpOnly; SameSite=Strict$/),
  ]);
  expect(await browser.get('/v1/me')).toEqual({ id, name: 'Test Person', role: 'trader' });
  expect(await refusalOf(browser.send('GET', '/v1/users'))).toEqual(['403 not-allowed']);

  const copy = browser.at(browser.url);
  await browser.does('DELETE', '/v1/session');
  expect(await refusalOf(copy.send('GET', '/v1/me'))).toEqual(['401 not-signed-in']);
  await copy.send('GET', '/v1/public/auctions').expect(200);
});

it('marks the cookie Secure over https', async () => {
  const { headers } = await market.nobody
    .send('POST', '/v1/sandbox/sign-ins', { role: 'auditor' })
    .set({ Origin: 'https://tieline.example', 'Sec-Fetch-Site': 'same-origin' });
  expect(headers['set-cookie'][0]).toMatch(/^__Host-tieline_session=.*; Secure/);
  expect(headers['strict-transport-security']).toBe('max-age=31536000');
  expect(headers['content-security-policy']).toContain("default-src 'self'");
});

it('takes writes and sockets by cookie only from its own pages', async () => {
  const admin = await oneClick({ role: 'admin' });
  const before = await market.journalLength();
  for (const headers of [
    {},
    { Origin: 'https://elsewhere.example' },
    { Origin: 'null' },
    { Origin: admin.url, 'Sec-Fetch-Site': 'same-site' },
  ]) {
    const request = market.nobody.send('PATCH', '/v1/settings', { publishBids: true });
    request.set({ Cookie: admin.cookie, ...headers });
    expect(await refusalOf(request)).toEqual(['403 cross-site']);
  }
  const signIn = market.nobody.send('POST', '/v1/sandbox/sign-ins', { role: 'admin' });
  signIn.set('Origin', 'https://elsewhere.example');
  expect(await refusalOf(signIn)).toEqual(['403 cross-site']);
  await expect(admin.openSocket('https://elsewhere.example')).rejects.toThrow('cross-site');
  expect(await market.journalLength()).toBe(before);
});

it('lets a key decide, whatever cookie comes with it', async () => {
  const { cookie } = await oneClick({ role: 'admin' });
  const me = (user: User) => user.send('GET', '/v1/me').set('Cookie', cookie);
  expect((await me(market.ash)).body.participant).toBe('ASH');
  await me(new User(market.server.url, 'wrong')).expect(401);
});

it('takes bids over a socket until its person signs out', async () => {
  const ash = await oneClick({ role: 'participant', participant: 'ASH' });
  const socket = await ash.openSocket();
  const message = { auction: (await market.open()).id, idempotencyKey: 'k', bids: [offer(5, '9')] };
  expect((await socket.emitWithAck('bids:submit', message)).status).toBe('positive');
  await ash.does('DELETE', '/v1/session');
  await eventually(() => expect(socket.connected).toBe(false));
});

it.each([
  ['idle', 'last_seen_at', '59 minutes', '61 minutes'],
  ['old', 'started_at', '13 hours', '15 hours'],
])('ends a session that is too %s, by real time', async (_, column, within, past) => {
  const browser = await oneClick({ role: 'trader' });
  const age = (by: string) =>
    query(market.databaseUrl, `UPDATE platform.sessions SET ${column} = now() - interval '${by}'`);
  await market.admin.does('POST', '/v1/sandbox/clock', { advanceSeconds: 86_400 });
  await age(within);
  await browser.send('GET', '/v1/me').expect(200);
  await age(past);
  await browser.send('GET', '/v1/me').expect(401);
  await market.admin.does('PATCH', '/v1/sign-in-settings', { idleMinutes: 99, sessionHours: 99 });
  await browser.send('GET', '/v1/me').expect(401);
  await market.admin.does('PATCH', '/v1/sign-in-settings', { idleMinutes: 60, sessionHours: 14 });
});

it('offers a different person for each role, participant and owner, but not through a proxy', async () => {
  const people = await market.nobody.list('/v1/sandbox/people');
  expect(new Set(people.map(({ name }) => name)).size).toBe(5 + 3 + 10);
  expect(people).toContainEqual(expect.objectContaining({ organisationName: 'ASH (invented)' }));
  const owner = await oneClick({ role: 'owner', interconnector: 'NEMO' });
  expect(await owner.user()).toMatchObject({ organisationName: 'Nemo Link', standIn: true });
  for (const header of [{ 'X-Forwarded-For': '192.0.2.1' }, { Host: 'tieline.example' }]) {
    const request = market.nobody.send('POST', '/v1/sandbox/sign-ins', { role: 'admin' });
    expect(await refusalOf(request.set(header))).toEqual(['404 not-found']);
  }
});

it('searches the journal, newest first, and finds nothing by the price of a bid', async () => {
  const from = await market.now();
  const { id } = await market.run({}, [market.ash, [offer(300, '11.00'), offer(7, '987.65')]]);
  const types = async (search: string) =>
    (await market.auditor.list(`/v1/journal?from=${from}&${search}`)).map(({ type }) => type);
  expect(await types('type=auction&order=newest&limit=2')).toEqual([
    'auction.closed',
    'auction.cleared',
    'auction.opened',
  ]);
  expect(await types('actor=test%20PARTICIPANT')).toEqual(['bids.submitted']);
  expect(await types(`text=ash%20${id}%20version`)).toEqual(['bids.submitted']);
  expect(await types('participant=ASH')).toEqual(['bids.submitted', 'trade.scheduled']);
  expect(await types('participant=BIRCH')).toEqual([]);
  expect(await types(`to=${from}`)).toEqual([]);
  expect(await types('text=%25')).toEqual([]);
  const kept = "SELECT FROM platform.journal WHERE detail::text LIKE '%987.65%'";
  expect(await query(market.databaseUrl, kept)).toHaveLength(1);
  expect(await types('text=987.65')).toEqual([]);
});
