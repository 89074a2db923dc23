import { ROUTES_BY_ROLES } from '../../access';
import { eventually } from '../../harness/eventually';
import { call, documentedRoutes, type Route } from '../../harness/routes';
import type { User } from '../../harness/user';
import { queriesOf } from './queries';
import { DAY, MONTH, type Scene } from './scene';

export interface Page {
  role: string;
  route: string;
  url: string;
  text: string;
}

const VALUES = {
  ...{ code: 'CEDAR', participant: 'CEDAR', link: 'NEMO', interconnector: 'NEMO' },
  ...{ month: MONTH, day: DAY, gate: 'long-term', direction: 'to-gb', year: '2041' },
  kind: 'capacity-results',
};
/** A template is a workbook unless CSV is asked for. */
const FILTERS: [string, string][] = [
  ['participant', 'CEDAR'],
  ['clearing', '1'],
  ['format', 'csv'],
];

/** A route's first parameter takes every id in the list above it, so a new route is swept too. */
async function pathsOf({ path }: Route, idsIn: (list: string) => Promise<string[]>) {
  const named = path.replace(/{(\w+)}/g, (whole, name) => VALUES[name] ?? whole);
  if (!named.includes('{')) return [named];
  const ids = await idsIn(named.slice(0, named.indexOf('/{')).replace('/public', ''));
  return ids.map((id) => named.replace(/{\w+}/, id).replace(/{\w+}/g, '1'));
}

async function heardBy(user: User) {
  const last = (await user.list('/v1/events')).at(-1)?.seq ?? 0;
  const { socket, events } = await user.connect({ after: 0, unfiltered: true });
  await eventually(() => expect(events.at(-1)?.seq ?? 0).toBeGreaterThanOrEqual(last));
  socket.close();
  return JSON.stringify(events);
}

/** All that each caller can read: every GET route and export, refusals too, and the socket. */
export async function sweep({ market }: Scene, callers: [role: string, User][]) {
  const lists = new Map<string, string[]>();
  const idsIn = async (list: string) => {
    if (!lists.has(list)) {
      const { items = [] } = (await call(market.admin, 'GET', list)).body;
      const ids = items.map((item) => item.id ?? item.number ?? item.sequence ?? item.trade);
      lists.set(list, ids.length > 0 ? ids.map(String) : ['1']);
    }
    return lists.get(list);
  };
  const targets: { route: string; urls: string[]; roles: string }[] = [];
  for (const route of await documentedRoutes(market.nobody)) {
    if (route.method !== 'GET') continue;
    const queries = queriesOf(route, FILTERS);
    const urls = (await pathsOf(route, idsIn)).flatMap((path) => queries.map((q) => path + q));
    const [roles] = Object.entries(ROUTES_BY_ROLES).find(([, all]) => all.includes(route.name));
    targets.push({ route: route.name, urls, roles });
  }

  const pages: Page[] = [];
  const read = async ([role, user]: [string, User]) => {
    for (const { route, urls, roles } of targets) {
      // The role walk holds the others to their refusal. Evidence is opened by a setting.
      if (!roles.includes(role) && !route.endsWith('/evidence')) continue;
      for (const url of urls) {
        const { status, text } = await call(user, 'GET', url);
        if (status >= 500) throw new Error(`GET ${url} as ${role}: ${text}`);
        pages.push({ role, route, url, text });
      }
    }
    if (user.key) pages.push({ role, route: 'socket', url: '', text: await heardBy(user) });
  };
  await Promise.all(callers.map(read));
  return pages;
}
