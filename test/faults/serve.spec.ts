import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, startTieline, temporaryFolder, tieline } from '../harness/cli';
import { createDatabase, query, SERVER_URL } from '../harness/database';
import { eventually } from '../harness/eventually';
import { ADMIN_KEY, Market, offer } from '../harness/market';
import { HTTP, refusalOf, SOCKET, User } from '../harness/user';

const codeIn = ({ output }) => /"code":"(\w+)"/.exec(output.stdout)?.[1];

describe('on its embedded database', () => {
  it('signs the first administrator in once, keeps its data through kill -9, and starts PostgreSQL again', async () => {
    const parent = temporaryFolder();
    const args = ['serve', '--data', join(parent, 'my data')];
    const first = await startTieline(args);
    expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    const signIn = () => new User(first.url).send('POST', '/v1/sign-ins', { code: codeIn(first) });
    const admin = new User(first.url, (await signIn().expect(201)).body.key);
    expect(await refusalOf(signIn())).toEqual(['401 not-signed-in']);
    await admin.does('PATCH', '/v1/settings', { maxBidsPerLot: 7 });

    const rival = tieline([...args, '--port', '0']);
    expect([rival.status, rival.stderr]).toEqual([1, expect.stringContaining('in use by another')]);
    await first.stop('SIGKILL');

    const second = await startTieline(args);
    expect(codeIn(second)).toBeUndefined();
    expect((await admin.at(second.url).get('/v1/settings')).maxBidsPerLot).toBe(7);
    expect(await second.stop('SIGINT')).toBe(0);
    expect(readdirSync(join(parent, 'my data/postgres'))).not.toContain('postmaster.pid');
    expect(statSync(parent).mode & 0o777).toBe(0o700);
    expect(statSync(join(parent, 'my data/postgres-password')).mode & 0o777).toBe(0o600);

    // A plain copy belongs to whoever made it, root included.
    execFileSync('cp', ['-r', join(parent, 'my data'), join(parent, 'backup')]);
    const restored = await startTieline(['serve', '--data', join(parent, 'backup')]);
    expect((await admin.at(restored.url).get('/v1/settings')).maxBidsPerLot).toBe(7);

    const [pid] = readFileSync(join(parent, 'backup/postgres/postmaster.pid'), 'utf8').split('\n');
    process.kill(Number(pid), 'SIGQUIT');
    await eventually(() => expect(restored.output.stderr).toContain('Starting it again'));
    await eventually(() => new User(restored.url).get('/health/ready'));
  }, 120_000);

  it('does not fall back on its own PostgreSQL when the chosen one is missing', () => {
    const data = temporaryFolder();
    const env = { TIELINE_POSTGRES_DIR: temporaryFolder() };
    const { status, stderr } = tieline(['serve', '--data', data], { env });
    expect([status, stderr, readdirSync(data)]).toEqual([
      1,
      expect.stringMatching(/^tieline: TIELINE_POSTGRES_DIR must hold a bin\/postgres .*\n$/),
      [],
    ]);
  });

  it('explains a data folder that cannot be used', () => {
    const file = join(temporaryFolder(), 'file');
    writeFileSync(file, '');
    const { status, stderr } = tieline(['serve', '--data', file]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^tieline: Cannot keep data in .*\n$/),
    ]);
  });
});

describe('on DATABASE_URL', () => {
  it('migrates once when instances start together, and stays a real market', async () => {
    const env = { DATABASE_URL: await createDatabase(), TIELINE_ADMIN_KEY: ADMIN_KEY };
    const [first, ...others] = await Promise.all([1, 2, 3].map(() => startTieline(['serve'], env)));
    await Promise.all(others.map(({ stop }) => stop()));
    const applied = await query(
      env.DATABASE_URL,
      'SELECT name FROM tieline_migrations ORDER BY id',
    );
    const files = readdirSync(join(ROOT, 'migrations')).filter((file) => /^\d+-/.test(file));
    expect(applied.map(({ name }) => /\d{13}$/.exec(name)[0])).toEqual(
      files.map((file) => file.slice(0, 13)),
    );
    const admin = new User(first.url, ADMIN_KEY);
    const keys = await admin.list('/v1/api-keys');
    expect(keys).toMatchObject([{ role: 'admin' }]);
    await admin.send('GET', '/v1/sandbox/clock').expect(404);
    await admin.send('POST', '/v1/sandbox/clock', { advanceSeconds: 1 }).expect(404);

    const sandbox = tieline(['serve', '--sandbox', '--port', '0'], { env });
    expect([sandbox.status, sandbox.stderr]).toEqual([1, expect.stringContaining('real market')]);
    const taken = tieline(['serve', '--port', new URL(first.url).port], { env });
    expect([taken.status, taken.stderr]).toEqual([1, expect.stringContaining('another --port')]);

    await admin.does('DELETE', `/v1/api-keys/${keys[0].id}`);
    const restarted = await startTieline(['serve'], env);
    await admin.at(restarted.url).send('GET', '/v1/me').expect(401);
    await new User(restarted.url)
      .send('POST', '/v1/sign-ins', { code: codeIn(restarted) })
      .expect(201);

    await query(
      env.DATABASE_URL,
      `INSERT INTO tieline_migrations (timestamp, name) VALUES (9, 'X')`,
    );
    expect(tieline(['serve', '--port', '0'], { env }).stderr).toContain('A later Tieline');
  });

  it('keeps an acknowledged bid, its receipt key and its reply through kill -9', async () => {
    const market = await new Market().start();
    const { id, path } = await market.open();
    const keys = await market.nobody.get('/.well-known/jwks.json');
    const ack = await SOCKET.submit(market.ash, id, [offer(10, '90')], 'once');
    await market.server.stop('SIGKILL');

    const restarted = await startTieline(['serve', '--sign-in'], {
      DATABASE_URL: market.databaseUrl,
    });
    const ash = market.ash.at(restarted.url);
    expect(await ash.get(`${path}/bids`)).toEqual({ version: 1, bids: ack.bids });
    expect(await HTTP.submit(ash, id, [offer(10, '90')], 'once')).toEqual(ack);
    expect(await ash.get('/.well-known/jwks.json')).toEqual(keys);
    expect((await ash.get('/v1/time')).sandbox).toBe(true);

    const admin = market.admin.at(restarted.url);
    await admin.does('POST', '/v1/sandbox/clock', { advanceSeconds: 24 * 3600 });
    await admin.send('POST', '/v1/sign-ins', { code: codeIn(restarted) }).expect(401);
  });

  it('lets the back office start later, alone, and learn of the trades from the journal', async () => {
    const market = await new Market().start(['--app', 'acp']);
    await market.run({}, [market.ash, [offer(10, '90')]]);
    const statement = '/v1/settlement/trade-statements/2040-01/ASH';
    await market.analyst.send('GET', statement).expect(404);

    const offices = await Promise.all(
      [1, 2].map(() => market.startInstance(['--app', 'settlement'])),
    );
    await market.analyst.at(offices[0].url).send('GET', '/v1/auctions').expect(404);
    await market.run({}, [market.ash, [offer(1, '50')]]);
    for (const { url } of offices) {
      expect((await market.analyst.at(url).get(statement)).total).toBe('950.00');
    }
  });

  it('answers 503 while the database is away, and recovers by itself', async () => {
    const market = await new Market().start();
    const { id: auction, path } = await market.open();
    const { socket, events } = await market.ash.connect();
    const message = { auction, idempotencyKey: 'retried', bids: [offer(10, '90')] };
    const name = new URL(market.databaseUrl).pathname.slice(1);
    await query(SERVER_URL, `ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
    await query(
      SERVER_URL,
      `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '${name}'`,
    );

    const away = ['503 database-unavailable'];
    expect(await refusalOf(market.nobody.send('GET', '/health/ready'))).toEqual(away);
    expect(await refusalOf(market.ash.send('PUT', `${path}/bids`, { bids: [] }))).toEqual(away);
    expect((await socket.emitWithAck('bids:submit', message)).code).toBe('database-unavailable');

    await query(SERVER_URL, `ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
    expect((await socket.emitWithAck('bids:submit', message)).version).toBe(1);
    await eventually(() => expect(events).toMatchObject([{ type: 'bids.submitted' }]));
    expect(await market.server.stop()).toBe(0);
  });

  it('says why it cannot connect, without the password', () => {
    const url = Object.assign(new URL(SERVER_URL), { password: 'not-the-password' });
    const { status, stderr } = tieline(['serve'], { env: { DATABASE_URL: url.href } });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^tieline: Cannot connect.*\n$/)]);
    expect(stderr).not.toContain('not-the-password');
  });
});

it.each([
  ['TIELINE_ADMIN_KEY', 'k'.repeat(31)],
  ['TIELINE_RATE_LIMIT', 'lots'],
  ['DATABASE_URL', 'market.db'],
])('does not start with %s=%s', (name, value) => {
  const data = temporaryFolder();
  const { status, stderr } = tieline(['serve', '--data', data], { env: { [name]: value } });
  expect([status, stderr, readdirSync(data)]).toEqual([2, expect.stringContaining(name), []]);
});
