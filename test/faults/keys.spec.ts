import { createHash, generateKeyPairSync } from 'node:crypto';
import { query } from '../harness/database';
import { eventually } from '../harness/eventually';
import { makeCertificate, webhookReceiver } from '../harness/mail-receivers';
import { Market, minutesAfter, offer } from '../harness/market';
import { addPerson, Browser, PASSWORD } from '../harness/people';
import { refusalOf, SOCKET, User } from '../harness/user';

const ASH = { role: 'participant', participant: 'ASH' };
const market = new Market();
let second: string;
let chief: Awaited<ReturnType<typeof addPerson>>;

beforeAll(async () => {
  await market.start();
  second = (await market.startInstance([], { TIELINE_WEBHOOK_NETWORKS: '127.0.0.1/32' })).url;
  chief = await addPerson(market.admin, { ...ASH, managesUsers: true });
});
afterEach(() => market.cancelLiveAuctions());

/** Made at the first instance, and used at the second. */
async function keyFrom(maker: User, terms: object, path = '/v1/api-keys') {
  const made = await maker.does('POST', path, { name: 'Test key', ...terms });
  return Object.assign(new User(second, made.key), { id: made.id, path });
}

const WAYS: [string, (terms: object) => ReturnType<typeof keyFrom>, () => User][] = [
  [
    "the operator's administrator",
    (terms) => keyFrom(market.admin, { ...ASH, ...terms }),
    () => market.admin,
  ],
  [
    "a participant's administrator",
    (terms) => keyFrom(chief, terms, '/v1/organisation/api-keys'),
    () => chief,
  ],
  [
    'a person, for their own use',
    (terms) => keyFrom(chief, terms, '/v1/account/api-keys'),
    () => chief,
  ],
];

describe.each(WAYS)('a key made by %s', (_, make, maker) => {
  it('can be read-only: it reads and gets notices, and bids on neither transport', async () => {
    const reader = await make({ readOnly: true });
    const { events } = await reader.connect();
    const { id, path } = await market.open();
    const bids = [offer(10, '90')];
    await market.ash.does('PUT', `${path}/bids`, { bids });
    expect(await refusalOf(reader.send('PUT', `${path}/bids`, { bids }))).toEqual([
      '403 read-only-key',
    ]);
    expect((await SOCKET.submit(reader, id, bids)).code).toBe('read-only-key');
    expect((await SOCKET.cancel(reader, id)).code).toBe('read-only-key');
    expect((await reader.get(`${path}/bids`)).version).toBe(1);
    await eventually(() => expect(events.map(({ type }) => type)).toContain('auction.opened'));
  });

  it("expires by the platform's clock, and loses its sockets", async () => {
    const expiresAt = minutesAfter(await market.now(), 60);
    const key = await make({ expiresAt });
    const { socket } = await key.connect();
    await market.advanceTo(minutesAfter(expiresAt, -5));
    expect(await key.get('/v1/me')).toMatchObject({ expiresAt });
    await market.advanceTo(expiresAt);
    expect(await refusalOf(key.send('GET', '/v1/me'))).toEqual(['401 not-signed-in']);
    await eventually(() => expect(socket.connected).toBe(false));
    await expect(key.connect()).rejects.toThrow('not-signed-in');
    await expect(make({ expiresAt })).rejects.toThrow('in-the-past');
  });

  it('can need signatures', async () => {
    const pair = generateKeyPairSync('ed25519');
    const key = await make({ publicKey: pair.publicKey.export({ type: 'spki', format: 'pem' }) });
    expect(await refusalOf(key.send('GET', '/v1/me'))).toEqual(['401 signature-needed']);
    const publicKey = pair.privateKey.export({ type: 'pkcs8', format: 'pem' });
    await expect(make({ publicKey })).rejects.toThrow('wrong-format');
  });

  it('is revoked at once on every instance', async () => {
    const key = await make({});
    const { socket } = await key.connect();
    await key.get('/v1/me');
    await maker().does('DELETE', `${key.path}/${key.id}`);
    for (const url of [second, market.server.url])
      await key.at(url).send('GET', '/v1/me').expect(401);
    await eventually(() => expect(socket.connected).toBe(false));
  });
});

it('refuses a read-only key every write that the API has', async () => {
  const readers = {};
  for (const holder of [
    ...['admin', 'trader', 'analyst', 'approver', 'auditor'].map((role) => ({ role })),
    ASH,
    { role: 'owner', interconnector: 'NEMO' },
  ]) {
    readers[holder.role] = await keyFrom(market.admin, { ...holder, readOnly: true });
  }
  const { paths } = await market.nobody.get('/openapi.json');
  const writes = Object.entries<object>(paths)
    .flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, { 'x-roles': roles }]) => ({ path, method, roles })),
    )
    .filter(({ method }) => method !== 'get');
  expect(writes.length).toBeGreaterThan(100);
  for (const { path, method, roles } of writes) {
    const reader = readers[roles === 'public' ? 'admin' : roles[0]];
    const refusal = await refusalOf(reader.send(method, path.replace(/{\w+}/g, '1'), {}));
    expect([method, path, ...refusal]).toEqual([method, path, '403 read-only-key']);
  }
});

it('sends no notice by socket, mail or webhook once a key has expired with time alone', async () => {
  const expiresAt = minutesAfter(await market.now(), 60);
  const [ending, lasting] = [
    await keyFrom(market.admin, { ...ASH, expiresAt }),
    await keyFrom(market.admin, ASH),
  ];
  const wanted = ['auction.opened'];
  for (const key of [ending, lasting]) {
    await key.does('PUT', '/v1/me/notices', {
      emailAddress: `${key.id}@ash.example`,
      emailEvents: wanted,
    });
  }
  const receiver = await webhookReceiver(makeCertificate());
  await ending.does('POST', '/v1/me/webhooks', { url: receiver.url, events: wanted });
  const { socket, events } = await ending.connect();
  // As time does it, with no entry in the journal.
  await query(
    market.databaseUrl,
    'UPDATE platform.installation SET clock_offset_ms = clock_offset_ms + 3600000',
  );
  await market.open();

  await eventually(async () => expect(await lasting.list('/v1/me/deliveries')).toHaveLength(1));
  const sql = `SELECT FROM platform.deliveries WHERE holder::text = '${ending.id}'`;
  expect(await query(market.databaseUrl, sql)).toEqual([]);
  expect(await market.admin.list('/v1/webhooks')).toMatchObject([{ active: false }]);
  await eventually(() => expect(socket.connected).toBe(false));
  expect(events.map(({ type }) => type)).not.toContain('auction.opened');
});

it('lets a key that expires make no longer-lived key, and open no account', async () => {
  const expiresAt = minutesAfter(await market.now(), 60);
  const key = await keyFrom(market.admin, { role: 'admin', expiresAt });
  const admin = { name: 'Test Heir', role: 'admin' };
  const before = await market.journalLength();
  for (const [route, body] of [
    ['POST api-keys', admin],
    ['POST api-keys', { ...admin, expiresAt: minutesAfter(expiresAt, 1) }],
    ['POST users', { ...admin, email: 'heir@operator.example' }],
    [`POST users/${chief.id}/links`],
    [`PATCH users/${chief.id}`, { email: 'heir@operator.example' }],
    [`POST users/${chief.id}/enable`],
    [`DELETE users/${chief.id}/totp`],
    [`DELETE users/${chief.id}/openid`],
    ['PATCH sign-in-settings', { idleMinutes: 90 }],
    ['PUT openid-settings', {}],
    ['PUT mailboxes/primary', {}],
    ['PUT public-address', { url: market.server.url }],
    ['GET sandbox/mail'],
  ] as [string, object?][]) {
    const [method, path] = route.split(' ');
    const refusal = await refusalOf(key.send(method, `/v1/${path}`, body));
    expect([route, ...refusal]).toEqual([route, '403 restricted-key']);
  }
  expect(await market.journalLength()).toBe(before);
  await keyFrom(key, { ...admin, expiresAt });
  const reader = await keyFrom(market.admin, { role: 'admin', readOnly: true });
  expect(await refusalOf(reader.send('GET', '/v1/sandbox/mail'))).toEqual(['403 restricted-key']);
});

it('shows the keys that a disabled person made, and ends them in one step', async () => {
  const leaver = await addPerson(market.admin, { ...ASH, managesUsers: true });
  const robot = await keyFrom(leaver, {}, '/v1/organisation/api-keys');
  const another = await keyFrom(chief, {}, '/v1/organisation/api-keys');
  expect(await chief.does('POST', `/v1/users/${leaver.id}/disable`)).toMatchObject({
    lastingKeys: 1,
  });
  const keys = await chief.list('/v1/organisation/api-keys');
  expect(keys.filter(({ makerDisabled }) => makerDisabled)).toMatchObject([{ id: robot.id }]);
  const { id } = await market.open();
  expect((await SOCKET.submit(robot, id, [offer(10, '90')])).status).toBe('positive');

  const ending = `/v1/users/${leaver.id}/disable?keys=all`;
  const rival = new Browser(second);
  await rival.does('POST', '/v1/sandbox/sign-ins', { ...ASH, participant: 'BIRCH' });
  await rival.send('POST', ending).expect(404);
  await another.send('POST', ending).expect(403);
  expect(await chief.does('POST', ending)).toMatchObject({ lastingKeys: 0 });
  await robot.send('GET', '/v1/me').expect(401);
  await another.get('/v1/me');
});

it("lets a disabled administrator's key make no key and invite nobody", async () => {
  const leaver = await addPerson(market.admin, { role: 'admin' });
  const admin = { name: 'Test Heir', role: 'admin' };
  const key = await keyFrom(await keyFrom(leaver, admin), admin);
  await market.admin.does('POST', `/v1/users/${leaver.id}/disable`);
  for (const request of [
    () => key.send('POST', '/v1/api-keys', admin),
    () => key.send('POST', '/v1/users', { ...admin, email: 'heir@operator.example' }),
  ]) {
    expect(await refusalOf(request())).toEqual(['403 restricted-key']);
  }
  await market.admin.does('POST', `/v1/users/${leaver.id}/disable?keys=all`);
  await key.send('GET', '/v1/me').expect(401);
});

describe('nobody approves their own work', () => {
  const OWN_WORK = ['403 own-work'];
  async function proposalBy(user: User) {
    const line = { party: 'participant:ASH', month: '2040-01', currency: 'GBP', amount: '10.00' };
    const body = { ...line, description: 'Fee', evidence: 'Agreed' };
    const { id } = await user.does('POST', '/v1/settlement/manual-lines', body);
    return (approver: User) => approver.send('POST', `/v1/settlement/manual-lines/${id}/approve`);
  }
  const named = (maker: User, role: string, name: string) => keyFrom(maker, { role, name });

  it('with keys that descend from a key which no person made', async () => {
    const held = await named(market.admin, 'admin', 'Hal');
    const approver = await named(await named(held, 'admin', 'One'), 'approver', 'Two');
    for (const analyst of [
      await named(held, 'analyst', 'Three'),
      await named(market.admin, 'analyst', 'Hal'),
    ]) {
      const approve = await proposalBy(analyst);
      expect(await refusalOf(approve(approver))).toEqual(OWN_WORK);
      await approve(market.approver).expect(200);
    }
  });

  it('after a change of name, where a key bears the old one', async () => {
    const person = await addPerson(market.admin, { role: 'admin', name: 'Ida Old' });
    const earlier = await proposalBy(await named(market.admin, 'analyst', 'Ida Old'));
    await person.does('PATCH', `/v1/users/${person.id}`, { name: 'Ida New' });
    expect(await refusalOf(earlier(await named(person, 'approver', 'Four')))).toEqual(OWN_WORK);
    const later = await proposalBy(await named(person, 'analyst', 'Five'));
    expect(await refusalOf(later(await named(market.admin, 'approver', 'ida  old')))).toEqual(
      OWN_WORK,
    );
  });

  it('from a new account at their old address', async () => {
    const analyst = await addPerson(market.admin, { role: 'analyst' });
    const approve = await proposalBy(analyst);
    await market.admin.does('PATCH', `/v1/users/${analyst.id}`, { email: 'moved@people.example' });
    const approver = await addPerson(market.admin, { role: 'approver' });
    await market.admin.does('PATCH', `/v1/users/${approver.id}`, { email: analyst.email });
    await approver.does('POST', '/v1/session', { email: analyst.email, password: PASSWORD });
    expect(await refusalOf(approve(approver))).toEqual(OWN_WORK);
  });
});

it('stores passwords as salted scrypt and keys as SHA-256, and neither in the clear', async () => {
  const other = await addPerson(market.admin, { role: 'auditor' });
  const { key } = await chief.does('POST', '/v1/organisation/api-keys', { name: 'k' }, 'kept');
  const [{ all }] = await query(
    market.databaseUrl,
    "SELECT database_to_xml(true, false, '') AS all",
  );
  expect(all).toContain(createHash('sha256').update(key).digest('hex'));
  const secrets = [PASSWORD, key, market.admin.key, market.ash.key, chief.cookie.split('=')[1]];
  expect(secrets.filter((secret) => all.includes(secret))).toEqual([]);
  const sql = `SELECT DISTINCT password_hash AS hash FROM platform.users WHERE id IN ('${chief.id}', '${other.id}')`;
  const scrypt = { hash: expect.stringMatching(/^scrypt\$32768\$8\$3\$\w{32,}\$\w{64,}$/) };
  expect(await query(market.databaseUrl, sql)).toEqual([scrypt, scrypt]);
});

it('counts wrong passwords on all instances together', async () => {
  const guess = (url: string, password: string) =>
    new Browser(url).send('POST', '/v1/session', { email: chief.email, password });
  const urls = Array.from({ length: 12 }, (_, n) => (n % 2 ? second : market.server.url));
  const replies = await Promise.all(urls.map((url) => guess(url, 'a wrong password')));
  expect(replies.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), 429, 429]);
  await guess(second, PASSWORD).expect(429);
});

it.each(['/', '/docs', '/v1/me', '/v1/public/auctions', '/v1/nothing'])(
  'sends the security headers with %s',
  async (path) => {
    const { headers } = await market.nobody.send('GET', path);
    expect(headers).toMatchObject({
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
      'referrer-policy': 'same-origin',
      'cross-origin-opener-policy': 'same-origin',
    });
    const policy = headers['content-security-policy'].split('; ');
    expect(policy).toEqual(
      expect.arrayContaining([
        "default-src 'self'",
        "object-src 'none'",
        "base-uri 'none'",
        "frame-ancestors 'none'",
      ]),
    );
    expect(policy.filter((rule) => rule.startsWith('script-src'))).toEqual([]);
  },
);
