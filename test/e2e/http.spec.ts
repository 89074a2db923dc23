import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROUTES_BY_ROLES } from '../access';
import { PUBLIC } from '../access/roles';
import { ROOT } from '../harness/cli';
import { useMarket } from '../harness/market';
import { refusalOf, SOCKET, User } from '../harness/user';

const market = useMarket();

async function documentedRoutes() {
  const { paths } = await market.nobody.get('/openapi.json');
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
}

describe('access', () => {
  it('has a row in this table for every route', async () => {
    expect((await documentedRoutes()).sort()).toEqual(Object.values(ROUTES_BY_ROLES).flat().sort());
  });

  it.each(Object.entries(ROUTES_BY_ROLES))(
    'admits only %s to their routes',
    async (roles, routes) => {
      const { id } = await market.run();
      const before = await market.journalLength();
      const values = { id, code: 'ASH', participant: 'ASH', link: 'NEMO', month: '2040-01' };
      for (const route of routes) {
        const [method, path] = route
          .replace(/{(\w+)}/g, (_, name) => values[name] ?? '1')
          .split(' ');
        const admitted = [];
        for (const role of PUBLIC.split(' ')) {
          const user = role === 'participant' ? market.ash : market[role];
          const { status } = await user.send(method, path, method === 'GET' ? undefined : { x: 1 });
          if (status !== (role === 'nobody' ? 401 : 403)) admitted.push(role);
        }
        expect([route, admitted.join(' ')]).toEqual([route, roles]);
      }
      expect(await market.journalLength()).toBe(before);
    },
  );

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
      ...(await documentedRoutes()),
      ...components.schemas.Problem.properties.code.enum,
    ];
    expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });
});
