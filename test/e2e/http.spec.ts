import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../harness/cli';
import { useMarket } from '../harness/market';
import { documentedRoutes } from '../harness/routes';
import { refusalOf, SOCKET, User } from '../harness/user';

const market = useMarket();

describe('keys', () => {
  it.each([
    [{ role: 'participant' }, 'participant required'],
    [{ role: 'participant', participant: 'NOBODY' }, 'participant unknown-participant'],
    [{ role: 'owner', interconnector: 'XX' }, 'interconnector unknown-interconnector'],
    [{ role: 'trader', participant: 'ASH' }, 'participant not-for-this-role'],
    [{ role: 'king' }, 'role unknown-choice'],
  ])('makes no key for %j', async (holder, fault) => {
    const request = market.admin.send('POST', '/v1/api-keys', { name: 'n', ...holder });
    expect(await refusalOf(request)).toEqual(['422 invalid-values', fault]);
  });

  it('refuses a wrong key, even on a public route', async () => {
    const request = new User(market.server.url, 'wrong').send('GET', '/v1/public/auctions');
    expect(await refusalOf(request)).toEqual(['401 not-signed-in']);
  });

  it('limits each organisation, over both transports together', async () => {
    const { url, stop } = await market.startInstance([], { TIELINE_RATE_LIMIT: '3' });
    const ash = market.ash.at(url);
    const { socket } = await ash.connect();
    await ash.get('/v1/me');
    await ash.get('/v1/me');
    const reply = await ash.send('GET', '/v1/me');
    expect([reply.status, reply.body.code]).toEqual([429, 'too-fast']);
    expect(Number(reply.headers['retry-after'])).toBeGreaterThan(0);
    expect((await socket.emitWithAck('bids:cancel', {})).code).toBe('too-fast');
    expect((await SOCKET.cancel(market.birch.at(url), 'none')).code).toBe('not-found');
    expect(await stop()).toBe(0);
  });
});

describe('bad input', () => {
  const post = (body, type = 'application/json') =>
    market.admin
      .send('POST', '/v1/participants')
      .type(type)
      .serialize((raw) => raw)
      .send(body);

  it.each(
    [
      ['broken JSON', '{"code": '],
      ['a NUL', '{"name": "a\\u0000"}'],
      ['half a surrogate pair', '{"name": "\\ud800"}'],
      ['an endless number', '{"name": 1e999}'],
      ['deep nesting', `${'['.repeat(5000)}${']'.repeat(5000)}`],
      ['Latin-1', Buffer.from('{"name": "é"}', 'latin1')],
      ['a form', 'code=A', 'application/x-www-form-urlencoded'],
    ].map(([name, body, type]) => ({ name, body, type })),
  )('finds $name unreadable', async ({ body, type }) => {
    expect(await refusalOf(post(body, type))).toEqual(['400 unreadable']);
  });

  it.each(['null', '[]', '"text"', '7'])('refuses the body %s', async (body) => {
    expect(await refusalOf(post(body))).toEqual(['422 invalid-values', ' wrong-type']);
  });

  it('knows no field by the name of a built-in', async () => {
    expect(await refusalOf(post('{"__proto__": {"code": "A"}, "constructor": 1}'))).toEqual(
      expect.arrayContaining([
        '__proto__ unknown-field',
        'constructor unknown-field',
        'code required',
      ]),
    );
  });

  it('refuses a body that is too large, without cutting its sender off', async () => {
    expect(await refusalOf(post(' '.repeat(40 << 20)))).toEqual(['413 too-large']);
  });

  it.each([
    ['/v1/nothing', ['404 not-found']],
    ["/v1/auctions/x';--", ['404 not-found']],
    ['/v1/trades?auction=none', ['404 not-found']],
    ['/v1/auctions/%00', ['400 unreadable']],
    ['/v1/auctions/%E0%A4%A', ['400 unreadable']],
    [
      '/v1/auctions?limit=1001&after=x',
      ['422 invalid-values', 'limit too-high', 'after wrong-type'],
    ],
    ['/v1/auctions?status=open&status=closed', ['422 invalid-values', 'status unknown-choice']],
    ['/v1/me?verbose=1', ['422 invalid-values', 'verbose unknown-field']],
  ])('answers GET %s with %j', async (path, refusal) => {
    expect(await refusalOf(market.admin.send('GET', path))).toEqual(refusal);
  });

  it('takes any cursor', async () => {
    for (const list of ['events', 'trades', 'participants']) {
      const page = await market.admin.get(`/v1/${list}?after=${Number.MAX_SAFE_INTEGER}`);
      expect(page).toEqual({ items: [], next: null });
    }
  });

  it('keeps text as it was sent, after a byte-order mark', async () => {
    const name = `<b>O'Brien & "Søn"</b> $1 :after 😀`;
    const body = { code: 'TEXT', name, interconnectors: ['BN'], emailDomains: [] };
    await post(`\uFEFF${JSON.stringify(body)}`).expect(201);
    expect((await market.admin.get('/v1/participants/TEXT')).name).toBe(name);
  });

  it('never moves the clock back', async () => {
    const request = market.admin.send('POST', '/v1/sandbox/clock', { advanceSeconds: -1 });
    expect(await refusalOf(request)).toEqual(['422 invalid-values', 'advanceSeconds too-low']);
  });
});

describe('the description', () => {
  it('is browsable, with everything that the page needs served here', async () => {
    const page = await market.nobody.send('GET', '/docs').expect(200);
    const assets = [...page.text.matchAll(/(?:src|href)="([^"#]+)"/g)].map((match) => match[1]);
    expect(assets.length).toBeGreaterThan(2);
    for (const asset of assets) {
      const { origin, pathname } = new URL(asset, `${market.server.url}/docs`);
      expect(origin).toBe(market.server.url);
      await market.nobody.send('GET', pathname).expect(200);
    }
  });

  it('is the committed document, which `npm run openapi` writes', async () => {
    const committed = JSON.parse(readFileSync(join(ROOT, 'docs/openapi.json'), 'utf8'));
    expect(await market.nobody.get('/openapi.json')).toEqual(committed);
  });

  it('has every route and refusal code in the manual', async () => {
    const manual = readdirSync(join(ROOT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => readFileSync(join(ROOT, 'docs', name), 'utf8'))
      .join('');
    const { components } = await market.nobody.get('/openapi.json');
    const names = [
      ...(await documentedRoutes(market.nobody)).map(({ name }) => name),
      ...components.schemas.Problem.properties.code.enum,
    ];
    expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });
});
