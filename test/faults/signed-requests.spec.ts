import { execFile } from 'node:child_process';
import { createHash, createPrivateKey, generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { TielineClient } from '#client';
import { BIN, ROOT, temporaryFolder } from '../harness/cli';
import { query } from '../harness/database';
import { eventually } from '../harness/eventually';
import { Market, offer } from '../harness/market';
import { Relay } from '../harness/relay';
import { refusalOf, User } from '../harness/user';

const run = promisify(execFile);
const ASH = { role: 'participant', participant: 'ASH' };
const BAD = ['401 bad-signature'];
const market = new Market();
const folder = temporaryFolder();
const examples = [
  ...readFileSync(join(ROOT, 'docs/keys.md'), 'utf8').matchAll(/```bash\n([^]*?)```/g),
].map(([, code]) => code);
const thiefsKey = generateKeyPairSync('ed25519').privateKey;
let [second, publicKey, privateKey] = ['', '', ''];
let robot: User;
let auction: { id: string; path: string };

async function signingKey(holder: object) {
  const { key } = await market.admin.does('POST', '/v1/api-keys', {
    name: 'Robot',
    ...holder,
    publicKey,
  });
  return new User(market.server.url, key);
}

beforeAll(async () => {
  await market.start();
  second = (await market.startInstance()).url;
  await run('bash', ['-ec', examples[0]], { cwd: folder });
  [publicKey, privateKey] = ['public.pem', 'private.pem'].map((name) =>
    readFileSync(join(folder, name), 'utf8'),
  );
  robot = await signingKey(ASH);
  // Signatures go by real time, so the sandbox's clock is put well away from it.
  await market.admin.does('POST', '/v1/sandbox/clock', { advanceSeconds: 86_400 });
});
beforeEach(async () => {
  auction = await market.open();
});
afterEach(() => market.cancelLiveAuctions());

const now = () => Math.floor(Date.now() / 1000);
const sha256 = (text: string) => createHash('sha256').update(text);
const version = async () => (await market.ash.get(`${auction.path}/bids`)).version;

/** A request signed by the letter of RFC 9421, with none of the product's code. */
function signed(
  method: string,
  target: string,
  body?: object,
  { user = robot, key = createPrivateKey(privateKey), created = now(), more = '', omit = '' } = {},
) {
  const [path, search = ''] = target.split('?');
  const headers = {
    'x-api-key': user.key,
    ...(body && {
      'content-digest': `sha-256=:${sha256(JSON.stringify(body)).digest('base64')}:`,
      'idempotency-key': randomUUID(),
    }),
  };
  const covered = Object.entries({
    '@method': method,
    '@path': path,
    '@query': `?${search}`,
    ...headers,
  }).filter(([name]) => name !== omit);
  const input = `(${covered.map(([name]) => `"${name}"`).join(' ')});created=${created};nonce="${randomUUID()}"${more}`;
  const base = [...covered, ['@signature-params', input]].map(
    ([name, value]) => `"${name}": ${value}`,
  );
  const signature = sign(null, Buffer.from(base.join('\n')), key).toString('base64');
  return {
    method,
    target,
    body,
    headers: { ...headers, 'signature-input': `sig1=${input}`, signature: `sig1=:${signature}:` },
  };
}

function send(
  { method, target, body, headers }: ReturnType<typeof signed>,
  url = market.server.url,
) {
  return new User(url).send(method, target, body).set(headers);
}

describe('over HTTP', () => {
  const bids = { bids: [offer(10, '90')] };
  const bidding = (options = {}) => signed('PUT', `${auction.path}/bids`, bids, options);

  it('gives nothing for the API key alone, or with a signature by another', async () => {
    for (const path of ['/v1/me', `${auction.path}/bids`, '/v1/public/auctions']) {
      expect(await refusalOf(robot.send('GET', path))).toEqual(['401 signature-needed']);
    }
    expect(await refusalOf(send(bidding({ key: thiefsKey })))).toEqual(BAD);
    expect(await version()).toBe(0);
  });

  it('refuses a change of method, path, query, body, idempotency key or API key', async () => {
    const request = bidding();
    const body = { bids: [offer(300, '1')] };
    const digest = signed('PUT', '/', body).headers['content-digest'];
    const { 'idempotency-key': _, ...withoutKey } = request.headers;
    const withHeader = (header: object) => ({ headers: { ...request.headers, ...header } });
    for (const change of [
      { method: 'DELETE' },
      { target: '/v1/auctions/another/bids' },
      { target: `${request.target}?x=1` },
      { body },
      { body: undefined },
      { body, ...withHeader({ 'content-digest': digest }) },
      withHeader({ 'idempotency-key': 'another' }),
      { headers: withoutKey },
      withHeader({ 'x-api-key': (await signingKey(ASH)).key }),
      withHeader({ 'signature-input': 'sig1=(' }),
      withHeader({ signature: 'sig1=:AAAA:' }),
    ]) {
      expect([change, ...(await refusalOf(send({ ...request, ...change })))]).toEqual([
        change,
        ...BAD,
      ]);
    }
    expect(await version()).toBe(0);
    await send(request).expect(200);
  });

  it.each(['@method', '@path', '@query', 'x-api-key', 'content-digest', 'idempotency-key'])(
    'refuses a signature that leaves out %s',
    async (omit) => expect(await refusalOf(send(bidding({ omit })))).toEqual(BAD),
  );

  it('takes a signature for two minutes of real time', async () => {
    for (const options of [
      { created: now() - 125 },
      { created: now() + 180 },
      { created: 999_999_999_999_999 },
      { more: `;expires=${now() - 1}` },
    ]) {
      expect(await refusalOf(send(bidding(options)))).toEqual(BAD);
    }
    const more = `;expires=${now() + 60};keyid="mine";alg="ed25519"`;
    await send(bidding({ created: now() - 60, more })).expect(200);
  });

  it('takes a signature once, though it is sent to two instances together', async () => {
    const request = signed('GET', '/v1/auctions?status=open');
    const urls = [market.server.url, second, market.server.url, second];
    const replies = await Promise.all(urls.map((url) => send(request, url)));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 401, 401, 401]);

    const stale = "'stale', now() - interval '1 second'";
    await query(
      market.databaseUrl,
      `INSERT INTO platform.spent_nonces VALUES (gen_random_uuid(), ${stale})`,
    );
    await send(signed('GET', '/v1/me')).expect(200);
    expect(
      await query(market.databaseUrl, "SELECT FROM platform.spent_nonces WHERE nonce = 'stale'"),
    ).toEqual([]);
    expect(await refusalOf(send(request, second))).toEqual(BAD);
  });

  it('lets a key that signs make only keys that sign, and open no account', async () => {
    const user = await signingKey({ role: 'admin' });
    const admin = { name: 'Test Heir', role: 'admin' };
    const post = (path: string, body: object) => send(signed('POST', path, body, { user }));
    expect(await refusalOf(post('/v1/api-keys', admin))).toEqual(['403 restricted-key']);
    expect(
      await refusalOf(post('/v1/users', { ...admin, email: 'heir@operator.example' })),
    ).toEqual(['403 restricted-key']);
    await post('/v1/api-keys', { ...admin, publicKey }).expect(201);
  });
});

describe('over the socket', () => {
  /** The content's fields must be in alphabetical order, which makes its JSON canonical. */
  function message(name: string, content: object, created = now()) {
    const nonce = randomUUID();
    const digest = sha256(JSON.stringify(content)).digest('hex');
    const text = `tieline-socket\n${name}\n${robot.key}\n${created}\n${nonce}\n${digest}`;
    const value = sign(null, Buffer.from(text), privateKey).toString('base64');
    return { ...content, signature: { created, nonce, value } };
  }
  const handshake = (created?: number) => message('connect', { apiKey: robot.key }, created);
  const sorted = (value: object) => Object.fromEntries(Object.entries(value).sort());
  const submission = (mw: number) => ({
    auction: auction.id,
    bids: [sorted(offer(mw, '90'))],
    idempotencyKey: randomUUID(),
  });

  it('admits only a signed handshake, once', async () => {
    await expect(robot.connect()).rejects.toThrow('signature-needed');
    await expect(robot.connect(handshake(now() - 125))).rejects.toThrow('bad-signature');
    const auth = handshake();
    await expect(robot.connect({ ...auth, after: 0 })).rejects.toThrow('bad-signature');
    await robot.connect(auth);
    await expect(robot.at(second).connect(auth)).rejects.toThrow('bad-signature');
  });

  it('takes only signed messages, once each and in the order sent', async () => {
    const { socket } = await robot.connect(handshake());
    const good = message('bids:submit', submission(10));
    for (const [payload, code] of [
      [submission(10), 'signature-needed'],
      [null, 'signature-needed'],
      [{ ...good, signature: 'text' }, 'bad-signature'],
      [{ ...good, bids: [] }, 'bad-signature'],
      [message('bids:cancel', submission(10)), 'bad-signature'],
    ]) {
      expect(await socket.emitWithAck('bids:submit', payload)).toMatchObject({
        status: 'rejected',
        code,
      });
    }
    const burst = [good, ...[20, 30, 40].map((mw) => message('bids:submit', submission(mw)))];
    const replies = await Promise.all(burst.map((one) => socket.emitWithAck('bids:submit', one)));
    expect(replies.map((reply) => reply.version)).toEqual([1, 2, 3, 4]);
    const elsewhere = await robot.at(second).connect(handshake());
    expect((await elsewhere.socket.emitWithAck('bids:submit', good)).code).toBe('bad-signature');
  });
});

it('has the client sign each attempt, and its socket', async () => {
  const relay = await new Relay(market.server.url).start();
  const client = new TielineClient({ url: relay.url, apiKey: robot.key, privateKey });
  try {
    const types = [];
    await client.follow(({ type }) => types.push(type));
    relay.mishaps.push('lose');
    expect((await client.trades.submit(auction.id, [offer(10, '90')] as never)).version).toBe(1);
    expect(relay.keys).toHaveLength(2);
    await eventually(() => expect(types).toContain('bids.submitted'));
    const params = { query: { status: 'open' } } as const;
    expect((await client.api.GET('/v1/auctions', { params })).data.items).toHaveLength(1);

    const { socket } = await robot.connect(
      client.signer.signMessage('connect', { apiKey: robot.key }),
    );
    const cancel = { idempotencyKey: randomUUID(), auction: auction.id };
    const reply = await socket.emitWithAck(
      'bids:cancel',
      client.signer.signMessage('bids:cancel', cancel),
    );
    expect(reply.version).toBe(2);
  } finally {
    client.close();
    relay.stop();
  }
});

it("bids with the manual's openssl and curl, and with `tieline bid`", async () => {
  const blank = (await market.ash.get(`${auction.path}/bids/template?format=csv`)) as string;
  writeFileSync(join(folder, 'bids.csv'), blank.replace(/,,(.*),$/m, ',20,$1,99'));
  const settings = { TIELINE_URL: second, TIELINE_API_KEY: robot.key, AUCTION: auction.id };
  const options = { cwd: folder, env: { ...process.env, ...settings } };
  expect(JSON.parse((await run('bash', ['-ec', examples[1]], options)).stdout).version).toBe(1);

  const bid = (file: string) =>
    run(process.execPath, [BIN, 'bid', 'bids.csv', '--private-key', file], options);
  expect(JSON.parse((await bid('private.pem')).stdout).version).toBe(2);
  await expect(bid('public.pem')).rejects.toMatchObject({ code: 2 });
});

it("does not count a thief's requests against the organisation's limit", async () => {
  const { url, stop } = await market.startInstance([], { TIELINE_RATE_LIMIT: '2' });
  const statuses = [];
  for (let n = 0; n < 3; n++) statuses.push((await robot.at(url).send('GET', '/v1/me')).status);
  expect(statuses).toEqual([401, 401, 429]);
  await send(signed('GET', '/v1/me'), url).expect(200);
  await stop();
});
