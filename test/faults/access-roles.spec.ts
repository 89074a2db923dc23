import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROUTES_BY_ROLES } from '../access';
import { ANY, PUBLIC } from '../access/roles';
import { temporaryFolder } from '../harness/cli';
import { Market } from '../harness/market';
import { call, documentedRoutes } from '../harness/routes';
import type { User } from '../harness/user';

/** Who may send each socket message. */
const MESSAGES = { 'bids:submit': 'participant', 'bids:cancel': 'participant' };
/** Socket.IO raises these itself. */
const LIFECYCLE = ['disconnect', 'error'];
/** The API's description and the console's files, which hold no records. */
const PAGES = /^GET \/(|\*|assets\/\*|openapi\.json|docs(\/.*)?)$/;

const HANDLERS_FILE = join(temporaryFolder(), 'handlers');

class WatchedMarket extends Market {
  startInstance(args: string[] = []) {
    const NODE_OPTIONS = `--require ${JSON.stringify(join(__dirname, 'access/tell-handlers.cjs'))}`;
    return super.startInstance(args, { NODE_OPTIONS, HANDLERS_FILE });
  }
}

jest.setTimeout(300_000);

const market = new WatchedMarket();
let auction: string;

beforeAll(async () => {
  await market.start();
  auction = (await market.run()).id;
});

const userOf = (role: string): User => (role === 'participant' ? market.ash : market[role]);
const sorted = (names: string[]) => [...new Set(names)].sort();

function bound(kind: string) {
  const lines = readFileSync(HANDLERS_FILE, 'utf8').split('\n');
  return lines.flatMap((line) => (line.startsWith(kind) ? line.slice(kind.length + 1) : []));
}

describe('routes', () => {
  it('has a rule for every documented route', async () => {
    const documented = (await documentedRoutes(market.nobody)).map(({ name }) => name);
    expect(documented.sort()).toEqual(Object.values(ROUTES_BY_ROLES).flat().sort());
  });

  it('serves no route that is not documented', async () => {
    const served = bound('route')
      // Fastify gives each GET a HEAD with the same guards.
      .map((route) => route.replace(/^HEAD/, 'GET').replace(/:(\w+)(\([^/]*\))?/g, '{$1}'))
      .filter((route) => !PAGES.test(route));
    const documented = (await documentedRoutes(market.nobody)).map(({ name }) => name);
    expect(sorted(served)).toEqual(sorted(documented));
  });

  it.each(Object.entries(ROUTES_BY_ROLES))(
    'admits only %s to their routes',
    async (roles, routes) => {
      const before = await market.journalLength();
      const values = {
        id: auction,
        code: 'ASH',
        participant: 'ASH',
        link: 'NEMO',
        month: '2040-01',
      };
      for (const route of routes) {
        const [method, path] = route
          .replace(/{(\w+)}/g, (_, name) => values[name] ?? '1')
          .split(' ');
        const body = method === 'GET' ? undefined : { x: 1 };
        const admitted = await Promise.all(
          PUBLIC.split(' ').map(async (role) => {
            const { status } = await call(userOf(role), method, path, body);
            return status === (role === 'nobody' ? 401 : 403) ? [] : [role];
          }),
        );
        expect([route, admitted.flat().join(' ')]).toEqual([route, roles]);
      }
      expect(await market.journalLength()).toBe(before);
    },
  );
});

describe('socket messages', () => {
  it('has a rule for every message that a gateway listens to', async () => {
    for (const role of ANY.split(' ')) {
      const { socket } = await userOf(role).connect();
      // An answer shows that the listeners are bound.
      await socket.emitWithAck('bids:cancel', {});
    }
    const heard = bound('message').filter((name) => !LIFECYCLE.includes(name));
    expect(sorted(heard)).toEqual(sorted(Object.keys(MESSAGES)));
  });

  it.each(Object.entries(MESSAGES))('takes %s only from the role %s', async (message, roles) => {
    const admitted = [];
    for (const role of ANY.split(' ')) {
      const { socket } = await userOf(role).connect();
      const { code } = await socket.emitWithAck(message, { auction, idempotencyKey: message });
      if (code !== 'not-allowed') admitted.push(role);
    }
    expect(admitted.join(' ')).toBe(roles);
  });

  it.each([undefined, 'wrong'])('connects nobody with the key %s', async (apiKey) => {
    await expect(market.nobody.connect({ apiKey })).rejects.toMatchObject({
      data: { code: 'not-signed-in' },
    });
  });
});
