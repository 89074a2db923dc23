import { ROUTES_BY_ROLES } from '../access';
import { PUBLIC } from '../access/roles';
import { eventually } from '../harness/eventually';
import { Market } from '../harness/market';
import { call, documentedRoutes, type Route } from '../harness/routes';
import type { User } from '../harness/user';
import { addAccount, deafReceiver } from './access/accounts';
import { queriesOf } from './access/queries';
import { accountRows, ashsRows, cedarsRows, ownersRows } from './access/records';
import { requestOf, sharedRows, type Row } from './access/records';
import { Scene } from './access/scene';

process.env.TIELINE_WEBHOOK_NETWORKS = '127.0.0.1/32';

jest.setTimeout(300_000);

const market = new Market();
const scene = new Scene(market);
let routes: Route[];
let ash: User, owner: User;
/** Each is its own organisation's administrator, so that only the record can be in its way. */
let strangers: Record<string, User>;
let holdings: [User, Row[]][];

const rolesOf = (route: string) =>
  Object.keys(ROUTES_BY_ROLES).find((roles) => ROUTES_BY_ROLES[roles].includes(route));
const isOpenTo = (role: string, route: string) => rolesOf(route).split(' ').includes(role);

function send(user: User, row: Row) {
  const { method, path, body } = requestOf(row);
  return call(user, method, path, body);
}

beforeAll(async () => {
  await market.start();
  routes = await documentedRoutes(market.nobody);
  for (const stage of ['open', 'bid', 'clear', 'close', 'useRights', 'settleTrade', 'settleLink']) {
    await scene[stage]();
  }
  const url = await deafReceiver();
  const [ofAsh, ofOwner, ofBirch, ofOther] = await Promise.all(
    [
      { role: 'participant', participant: 'ASH' },
      { role: 'owner', interconnector: 'NEMO' },
      { role: 'participant', participant: 'BIRCH' },
      { role: 'owner', interconnector: 'IFA2' },
    ].map((membership) => addAccount(market, membership, url)),
  );
  [ash, owner] = [ofAsh.user, ofOwner.user];
  strangers = { participant: ofBirch.user, owner: ofOther.user };
  holdings = [
    [market.cedar, cedarsRows(scene.has as never)],
    [ash, [...ashsRows(scene.has), ...accountRows(ofAsh)]],
    [owner, [...ownersRows(scene.has), ...accountRows(ofOwner)]],
  ];
  await eventually(async () => {
    const jobs = await market.auditor.list('/v1/jobs');
    expect(jobs.filter(({ status }) => status !== 'done')).toEqual([]);
  }, 2000);
});

it('has a record for every route with a path parameter that outsiders may call', () => {
  const rows = [...holdings.flatMap(([, own]) => own), ...sharedRows(scene.has as never)];
  const lacking = routes
    .map(({ name }) => name)
    .filter((name) => name.includes('{') && rolesOf(name) !== PUBLIC)
    .filter((name) => isOpenTo('participant', name) || isOpenTo('owner', name))
    .filter((name) => !rows.some(([route]) => route === name));
  expect(lacking).toEqual([]);
});

it('refuses each record to another participant and another owner, and changes nothing', async () => {
  const { seq } = (await market.auditor.list('/v1/journal')).at(-1);
  const admitted = [];
  for (const row of holdings.flatMap(([, rows]) => rows)) {
    for (const [role, stranger] of Object.entries(strangers)) {
      const { status, text } = await send(stranger, row);
      if (status !== 403 && status !== 404) admitted.push(`${role}: ${row[0]} ${status} ${text}`);
    }
  }
  expect(admitted).toEqual([]);
  const entries = await market.auditor.list('/v1/journal', seq);
  // The outbox goes on trying the webhooks, in nobody's name.
  expect(entries.filter(({ actor }) => actor)).toEqual([]);
});

describe('lists and shared records', () => {
  const FILTERS: [string, string][] = [
    ['participant', 'ASH'],
    ['interconnector', 'NEMO'],
    ['subject', 'NEMO'],
    ...['party', 'issuer', 'organisation'].flatMap((name): [string, string][] => [
      [name, 'participant:ASH'],
      [name, 'owner:NEMO'],
    ]),
  ];
  const UUIDS = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g;

  /** Every list and shared record, plainly and with each filter that names ASH or Nemo Link. */
  async function readAll(user: User) {
    const { trade, auction, statement } = scene.has;
    const named = Object.entries({ trade: trade.id, auction: auction.id, statement: statement.id });
    const shared = sharedRows(scene.has as never);
    const pages: { route: string; text: string }[] = [];
    for (const route of routes.filter(({ method }) => method === 'GET')) {
      const row = shared.find(([name]) => name === route.name);
      if (!row && route.path.includes('{')) continue;
      const { path } = requestOf([route.name, row?.[1] ?? []]);
      for (const query of queriesOf(route, [...FILTERS, ...named])) {
        const { status, text } = await call(user, 'GET', path + query);
        // A refusal may repeat what was asked for.
        if (status === 200) pages.push({ route: route.name, text });
      }
    }
    return pages;
  }

  const showing = (pages, mark: RegExp) => [
    ...new Set<string>(pages.filter(({ text }) => mark.test(text)).map(({ route }) => route)),
  ];
  const ASH = /\bASH\b/;
  /** The demo's list of stand-ins names every organisation. */
  const isRecord = (route: string) => route !== 'GET /v1/sandbox/people';
  /** Everyone knows the link, but only its owner gets it from a route that participants lack. */
  const ownersMarks = (pages) => [
    ...showing(pages, /owner:NEMO/),
    ...showing(pages, /NEMO/).filter((route) => !isOpenTo('participant', route)),
  ];

  it("show a stranger nothing of ASH's or of the owner's, whatever the filter", async () => {
    const [ofAsh, ofOwner, ...ofStrangers] = await Promise.all(
      [ash, owner, ...Object.values(strangers)].map(readAll),
    );
    const ids = [...ofAsh, ...ofOwner].flatMap(({ text }) => text.match(UUIDS) ?? []);
    const theirIds = new RegExp([...new Set(ids)].join('|'));
    for (const pages of ofStrangers) {
      const leaks = [...showing(pages, ASH), ...ownersMarks(pages), ...showing(pages, theirIds)];
      expect(leaks.filter(isRecord)).toEqual([]);
    }

    // An empty list would show nothing to anybody.
    const byParticipant = routes
      .filter(({ name, query }) => isOpenTo('participant', name) && query.length > 0)
      .filter(({ query }) => query.some(({ name }) => name === 'participant' || name === 'party'))
      .map(({ name }) => name);
    const filled = showing(ofAsh, ASH);
    expect(byParticipant.filter((name) => !filled.includes(name))).toEqual([
      'GET /v1/fallback/confirmations',
    ]);
    expect(ownersMarks(ofOwner).length).toBeGreaterThan(10);
  });

  it("keep ASH's part as it was when a stranger writes its own", async () => {
    const rows = sharedRows(scene.has as never);
    const reads = rows.filter(([route]) => /^GET.*(bids|returns|nominations)$/.test(route));
    const ashsPart = () =>
      Promise.all(
        [...reads, ['GET /v1/capacity/default-bids', []] as Row].map(
          async (row) => (await send(ash, row)).text,
        ),
      );
    const before = await ashsPart();
    for (const row of rows.filter(([route]) => !route.startsWith('GET'))) {
      const { text } = await send(strangers.participant, row);
      expect([row[0], text]).not.toEqual([row[0], expect.stringMatching(ASH)]);
    }
    expect(await ashsPart()).toEqual(before);
  });
});

// Last, as it changes and ends the records.
it('finds each of those records for its holder, with the same request', async () => {
  const refused = [];
  for (const [holder, rows] of holdings) {
    for (const row of rows) {
      const { status, text } = await send(holder, row);
      // A conflict is about the state of a record that was found.
      if (status >= 300 && status !== 409) refused.push(`${row[0]} ${text}`);
    }
  }
  expect(refused).toEqual([]);
});
