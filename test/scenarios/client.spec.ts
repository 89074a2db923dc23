import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { receiptFaults, TielineClient } from '#client';
import { announce, giveCollateral } from '../harness/capacity';
import { BIN, ROOT, temporaryFolder, tieline } from '../harness/cli';
import { eventually } from '../harness/eventually';
import { offer, useMarket } from '../harness/market';
import { Relay } from '../harness/relay';

const market = useMarket();
const run = promisify(execFile);
const clients: TielineClient[] = [];
let relay: Relay;

beforeEach(async () => {
  relay = await new Relay(market.server.url).start();
});
afterEach(() => {
  for (const client of clients.splice(0)) client.close();
  relay.stop();
});

function connect(options = {}) {
  clients.push(new TielineClient({ url: relay.url, apiKey: market.ash.key, ...options }));
  return clients.at(-1);
}

const setIn = ({ path }) => market.ash.get(`${path}/bids`);
const BIDS = [offer(100, '90.00')];

describe('a submission', () => {
  it('is made once, whatever becomes of its replies', async () => {
    const auction = await market.open();
    const waits = [];
    relay.mishaps.push(429, 'lose', 'cut', 503);
    const client = connect({ onRetry: ({ waitMs }) => waits.push(waitMs) });
    expect(await client.trades.submit(auction.id, BIDS)).toMatchObject({ version: 1, bids: BIDS });
    expect([relay.keys.length, new Set(relay.keys).size, waits[0]]).toEqual([5, 1, 1000]);
    expect((await setIn(auction)).version).toBe(1);
  });

  it('is never replaced by the retry of an older one', async () => {
    const auction = await market.open();
    const { trades } = connect();
    relay.mishaps.push(503);
    await Promise.all([
      trades.submit(auction.id, [offer(1, '1.00')]),
      trades.submit(auction.id, BIDS),
    ]);
    expect(await setIn(auction)).toEqual({ version: 2, bids: BIDS });
  });

  it('can be asked about after the deadline, once the client has given up', async () => {
    const auction = await market.open();
    relay.mishaps.push('hold');
    const impatient = connect({ attemptMs: 1000, retryForMs: 0 });
    const error = await impatient.trades.submit(auction.id, BIDS).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: 'NoAnswer', idempotencyKey: relay.keys[0] });
    await eventually(async () => expect((await setIn(auction)).version).toBe(1));

    await market.advanceTo(auction.bidDeadline);
    const { trades } = connect();
    expect((await trades.submit(auction.id, BIDS, error)).version).toBe(1);
    await expect(trades.submit(auction.id, BIDS)).rejects.toMatchObject({
      name: 'Refused',
      code: 'deadline-passed',
      status: 409,
    });
    expect(relay.keys).toHaveLength(3);
  });

  it('is retried through the typed routes too', async () => {
    const { id } = await market.open();
    relay.mishaps.push('lose');
    const request = { params: { path: { id } }, body: { bids: BIDS } };
    const { data } = await connect().api.PUT('/v1/auctions/{id}/bids', request);
    expect([data.version, relay.keys.length]).toEqual([1, 2]);
  });

  it('needs a receipt that proves it', async () => {
    const { id, path } = await market.open();
    const { trades } = connect();
    const first = await trades.submit(id, BIDS);
    const birch = await market.birch.does('PUT', `${path}/bids`, { bids: BIDS });
    const signature = (reply) => reply.receipt.split('.')[2];
    for (const [change, fault] of [
      [(reply) => ({ ...reply, bids: [offer(100, '9.00')] }), /its bidsSha256 is/],
      [(reply) => ({ ...reply, receipt: first.receipt }), /its version is 1, not 3/],
      [() => birch, /its participant is BIRCH, not ASH/],
      [
        (reply) => ({
          ...reply,
          receipt: reply.receipt.replace(signature(reply), signature(first)),
        }),
        /signature is wrong/,
      ],
      [(reply) => ({ ...reply, receipt: undefined }), /cannot be read/],
    ]) {
      relay.mishaps.push(change);
      await expect(trades.submit(id, BIDS)).rejects.toThrow(fault);
    }
    await expect(connect({ signingKeys: [] }).trades.cancel(id)).rejects.toThrow(
      /none of the platform's keys/,
    );
    const terms = { participant: 'ASH', ...(await market.nobody.get('/.well-known/jwks.json')) };
    expect(receiptFaults(first, { ...terms, auction: id })).toEqual([]);
    expect(receiptFaults(first, { ...terms, auction: 'B' })).toEqual([
      `its auction is ${id}, not B`,
    ]);
  });
});

describe('a capacity auction', () => {
  it('takes bids from the client and the command in the same way', async () => {
    await giveCollateral(market, market.ash);
    const auction = await announce(market, {
      product: 'monthly',
      period: '2040-01',
      offeredMw: 100,
    });
    const { capacity } = connect();
    const bids = [{ volumeMw: 10, price: '2.00' }];
    expect((await capacity.openAuctions()).map(({ id }) => id)).toEqual([auction.id]);
    // January has 744 hours.
    expect((await capacity.check(auction.id, bids)).exposure).toBe('14880.00');
    relay.mishaps.push('lose');
    expect(await capacity.submit(auction.id, bids)).toMatchObject({ version: 1, bids });

    const env = { TIELINE_URL: market.server.url, TIELINE_API_KEY: market.ash.key };
    const blank = tieline(['template', '--capacity', '--output', '-'], { env }).stdout;
    const input = blank.replace(/,,$/m, ',30,1.25');
    const sent = tieline(['bid', '-', '--auction', auction.id], { env, input });
    expect(JSON.parse(sent.stdout)).toMatchObject({
      version: 2,
      bids: [{ volumeMw: 30, price: '1.25' }],
    });
    const checked = tieline(['bid', '-', '--capacity', '--dry-run'], { env, input });
    expect(JSON.parse(checked.stdout).status).toBe('compliant');
    const cancelled = tieline(['cancel-bids', '--capacity'], { env });
    expect(JSON.parse(cancelled.stdout)).toMatchObject({ version: 3, bids: [] });
  });
});

describe('notices', () => {
  async function follow(client, options = {}) {
    const seen = { notices: [], connections: 0 };
    const onConnect = () => (seen.connections += 1);
    const subscription = await client.follow((notice) => seen.notices.push(notice), {
      onConnect,
      ...options,
    });
    await eventually(() => expect(seen.connections).toBe(1));
    return { seen, subscription };
  }

  it('are not lost in a break that comes before the first of them', async () => {
    const { seen } = await follow(connect());
    relay.goDown();
    const { id } = await market.open();
    relay.isDown = false;
    await eventually(() =>
      expect(seen.notices).toMatchObject([{ type: 'auction.opened', data: { auction: id } }]),
    );
  });

  it('come once each, and a bid gets through, when the server is killed and started again', async () => {
    const first = await market.startInstance();
    relay.target = first.url;
    const client = connect();
    const { seen, subscription } = await follow(client);
    const from = subscription.after;
    const auction = await market.open();
    await eventually(() => expect(seen.notices).toHaveLength(1));

    await first.stop('SIGKILL');
    const submitting = client.trades.submit(auction.id, BIDS);
    await market.trader.does('PATCH', `${auction.path}/lots/1`, { volumeMw: 200 });
    const second = await market.startInstance();
    relay.target = second.url;
    expect((await submitting).version).toBe(1);
    const all = await market.ash.list('/v1/events', from);
    expect(all.map(({ type }) => type)).toEqual([
      'auction.opened',
      'auction.changed',
      'bids.submitted',
    ]);
    await eventually(() => expect(seen.notices).toEqual(all));

    const resumed = await follow(connect(), { after: all[0].seq });
    await eventually(() => expect(resumed.seen.notices).toEqual(all.slice(1)));
    await second.stop();
  }, 120_000);

  it('end when the key is revoked', async () => {
    const holder = { name: 'Short-lived', role: 'participant', participant: 'ASH' };
    const { id, key } = await market.admin.does('POST', '/v1/api-keys', holder);
    const { subscription } = await follow(connect({ apiKey: key }));
    const ending = subscription.ended.catch(({ code }) => code);
    await market.admin.does('DELETE', `/v1/api-keys/${id}`);
    expect(await ending).toBe('not-signed-in');
  });
});

describe("the manual's examples", () => {
  const manual = readFileSync(join(ROOT, 'docs/participants.md'), 'utf8');
  const examples = (language) =>
    [...manual.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(
      ([, code]) => code,
    );
  const settings = (AUCTION?) => ({
    env: { ...process.env, TIELINE_URL: relay.url, TIELINE_API_KEY: market.ash.key, AUCTION },
    cwd: temporaryFolder(),
  });

  it('bid with curl, and `tieline bid` says how to repeat what went unanswered', async () => {
    const auction = await market.open();
    const [fetching, sending] = examples('bash');
    const options = settings(auction.id);
    await run('bash', ['-ec', fetching], options);
    const blank = readFileSync(join(options.cwd, 'template.csv'), 'utf8');
    writeFileSync(join(options.cwd, 'bids.csv'), blank.replace(/,,(.*),$/m, ',20,$1,99'));
    relay.mishaps.push(503);
    const { stdout } = await run('bash', ['-ec', sending], options);
    expect(JSON.parse(stdout)).toMatchObject({
      version: 1,
      bids: [{ volumeMw: 20, price: '99.00' }],
    });

    const bid = (...more) => run(process.execPath, [BIN, 'bid', 'bids.csv', ...more], options);
    relay.mishaps.push('lose');
    const { code, stderr } = await bid('--retry-for', '0').catch((error) => error);
    expect([code, stderr]).toEqual([1, expect.stringContaining('The outcome is unknown')]);
    const repeated = await bid(.../--auction .*/.exec(stderr)[0].split(' '));
    expect([JSON.parse(repeated.stdout).version, (await setIn(auction)).version]).toEqual([2, 2]);
  });

  it('bid with Python, over a lost reply', async () => {
    const auction = await market.open();
    relay.mishaps.push('lose');
    const { stdout } = await run('python3', ['-c', examples('python')[0]], settings(auction.id));
    expect(JSON.parse(stdout).bids).toMatchObject([{ volumeMw: 25, price: '101.50' }]);
    expect([relay.keys.length, (await setIn(auction)).version]).toEqual([2, 1]);
  });

  it('bid with the client, as the package exports it', async () => {
    const args = ['--input-type=module', '-e', examples('js')[0]];
    const first = await market.open({ test: true });
    const robot = spawn(process.execPath, args, {
      ...settings(),
      cwd: ROOT,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    try {
      await once(robot.stdout, 'data');
      const second = await market.open();
      for (const auction of [first, second]) {
        await eventually(async () =>
          expect((await setIn(auction)).bids).toMatchObject([{ volumeMw: 10 }]),
        );
      }
    } finally {
      robot.kill();
    }
  });
});

it('loads no server code', () => {
  const script = "require('tieline/client'); console.log(Object.keys(require.cache).join('\\n'))";
  const loaded = execFileSync(process.execPath, ['-e', script], { cwd: ROOT, encoding: 'utf8' });
  expect(loaded).toContain('socket.io-client');
  expect(loaded).not.toMatch(
    /dist\/(apps|libs\/(?!client))|node_modules\/(@nestjs|typeorm|pg|fastify|socket\.io)\//,
  );
});
