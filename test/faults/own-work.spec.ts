import { ROUTES_BY_ROLES } from '../access';
import { addParties, from, LinkMonth, SETTLEMENT, statementOfJob } from '../harness/back-office';
import { CORRIDOR, giveCollateral } from '../harness/capacity';
import { lot, Market, offer } from '../harness/market';
import { addPerson, Browser, PASSWORD } from '../harness/people';
import { CAPACITY, grant } from '../harness/rights';
import { TradingDesk } from '../harness/trading-month';
import { refusalOf, User } from '../harness/user';
import { APPEAL, CLAIM } from './access/scene';

/*
 * One person, Pat, is by turns an administrator, an analyst and an approver, under a new name each
 * time. Pat does each piece of work through every credential, and then tries to approve it through
 * every credential. Each key has a name of its own, so that only its maker ties it to Pat.
 */
jest.setTimeout(300_000);

const market = new Market();
const desk = new TradingDesk(market);

type Credentials = Record<string, User>;
const WAYS = ['session', 'personal key', 'key', "key's key"];
/** Only an administrator's keys can be another organisation's. */
const MADE = ['key', "key's key"];

let pat: Awaited<ReturnType<typeof addPerson>>;
let trades: { id: string }[];
let count = 0;
/** Each statement is for a year of its own. */
let year = 2000;

async function keyFrom(maker: User, path: string, holder = {}) {
  const { key } = await maker.does('POST', path, { name: `Key ${++count}`, ...holder });
  return new User(maker.url, key);
}

async function madeKeys(holder: object): Promise<Credentials> {
  const administrators = await keyFrom(pat, '/v1/api-keys', { role: 'admin' });
  return {
    key: await keyFrom(pat, '/v1/api-keys', holder),
    "key's key": await keyFrom(administrators, '/v1/api-keys', holder),
  };
}

async function become(role: string): Promise<Credentials> {
  await market.admin.does('PATCH', `/v1/users/${pat.id}`, { role, name: `Pat ${++count}` });
  const session = new Browser(pat.url);
  await session.does('POST', '/v1/session', { email: pat.email, password: PASSWORD });
  return { session, 'personal key': await keyFrom(session, '/v1/account/api-keys') };
}

async function ntcMonth() {
  const link = await new LinkMonth(market, `${++year}-01`).begin();
  await link.limit(900);
  await link.prices();
  return link;
}

async function reviewed({ path }: { path: string }, reviewer = market.analyst) {
  await reviewer.does('POST', `${path}/review`);
  return `${path}/approve`;
}

async function icf(user: User) {
  year += 1;
  const { provisional } = await user.does('POST', `${SETTLEMENT}/icf`, {
    ...{ interconnector: 'NEMO', assessment: 'default', currency: 'GBP', amount: '-100' },
    measurement: { start: `${year}-01-01`, end: `${year}-12-31` },
    settlement: { start: `${year + 2}-04-01`, end: `${year + 3}-03-31` },
  });
  return { path: `${SETTLEMENT}/statements/${provisional.statement}` };
}

let disputable: { path: string; hour: object };
async function dispute(raiser: User, assessor: User) {
  const claim = { ...disputable.hour, direction: 'to-gb', ...CLAIM };
  const { id } = await raiser.does('POST', `${disputable.path}/disputes`, claim);
  const assessment = { assessment: 'It stands', overrides: [] };
  await assessor.does('POST', `${SETTLEMENT}/disputes/${id}/assess`, assessment);
  return `${SETTLEMENT}/disputes/${id}/approve`;
}

/** Each piece of work: who does it, the route that approves it, and how to get that route's path. */
const WORK: [name: string, role: string, route: string, (user: User) => Promise<string>][] = [
  [
    'running a month',
    'analyst',
    'statements/{id}/approve',
    async (user) => {
      const { interconnector, month } = await ntcMonth();
      const { jobs } = await user.does('POST', `${SETTLEMENT}/runs`, { interconnector, month });
      return reviewed(await statementOfJob(market, jobs[0].id));
    },
  ],
  [
    'assessing ICF',
    'analyst',
    'statements/{id}/approve',
    async (user) => reviewed(await icf(user)),
  ],
  [
    'reviewing a statement',
    'analyst',
    'statements/{id}/approve',
    async (user) => reviewed(await icf(market.analyst), user),
  ],
  [
    'assessing a dispute',
    'analyst',
    'disputes/{id}/approve',
    (user) => dispute(market.owner, user),
  ],
  ['raising a dispute', 'owner', 'disputes/{id}/approve', (user) => dispute(user, market.analyst)],
  [
    'proposing a manual line',
    'analyst',
    'manual-lines/{id}/approve',
    async (user) => {
      const { id } = await user.does('POST', `${SETTLEMENT}/manual-lines`, {
        ...{ party: 'owner:NEMO', month: '2001-06', currency: 'GBP', amount: '10.00' },
        ...{ description: 'A cost', evidence: 'A bill' },
      });
      return `${SETTLEMENT}/manual-lines/${id}/approve`;
    },
  ],
  [
    'proposing relief',
    'analyst',
    'defaults/{trade}/relief/approve',
    async (user) => {
      const path = `${SETTLEMENT}/defaults/${trades.pop().id}/relief`;
      await user.does('POST', path, { reason: 'The link tripped' });
      return `${path}/approve`;
    },
  ],
  [
    'making an appeal',
    'participant',
    'appeals/{id}/uphold',
    async (user) => {
      const claim = { trade: trades.pop().id, ...APPEAL };
      const { id } = await user.does('POST', `${SETTLEMENT}/appeals`, claim);
      return `${SETTLEMENT}/appeals/${id}/uphold`;
    },
  ],
];

/** An approver's steps that grant nothing, and so need no second person. */
const REFUSING = /\/(return|reject|refuse)$/;

const awaiting: Record<string, Record<string, string>> = {};
let approvers: Credentials;

beforeAll(async () => {
  await market.start();
  const { admin, ash, birch } = market;
  await addParties(market, 'NEMO');
  pat = await addPerson(admin, { role: 'admin' });
  const made = {
    analyst: await madeKeys({ role: 'analyst' }),
    approver: await madeKeys({ role: 'approver' }),
    owner: await madeKeys({ role: 'owner', interconnector: 'NEMO' }),
    participant: await madeKeys({ role: 'participant', participant: 'ASH' }),
  };

  await market.advanceTo('2040-01-14T09:00:00Z');
  const offers = Array.from({ length: 6 }, () => offer(10, '100.00'));
  await market.run({ lots: [lot({ volumeMw: 60 })] }, [ash, offers], [birch, [offer(1, '200')]]);
  trades = await ash.list('/v1/trades');
  await market.advanceTo('2040-01-16T09:00:00Z');
  await desk.complete('2040-01-14');
  const link = await ntcMonth();
  disputable = { ...(await link.run()), hour: link.hour };

  const doers = { ...made, analyst: { ...(await become('analyst')), ...made.analyst } };
  for (const [name, role, , work] of WORK) {
    awaiting[name] = {};
    for (const way of role === 'analyst' ? WAYS : MADE) {
      awaiting[name][way] = await work(doers[role][way]);
    }
  }
  approvers = { ...(await become('approver')), ...made.approver };
});

it("has a case for each of an approver's routes that grants something", () => {
  const tested = new Set(WORK.map(([, , route]) => `POST ${SETTLEMENT}/${route}`));
  const granting = ROUTES_BY_ROLES.approver.filter((route) => !REFUSING.test(route));
  expect(granting.sort()).toEqual([...tested].sort());
});

it.each(WORK)('lets nobody approve after %s, under any credential', async (name) => {
  for (const [doneBy, path] of Object.entries(awaiting[name])) {
    const body = path.endsWith('uphold') ? { reason: 'Both tests are met' } : undefined;
    for (const way of WAYS) {
      const refusal = await refusalOf(approvers[way].send('POST', path, body));
      expect([doneBy, way, ...refusal]).toEqual([doneBy, way, '403 own-work']);
    }
    await market.approver.does('POST', path, body);
  }
});

describe("a step that is the other party's", () => {
  let ofAsh: User[];

  beforeAll(async () => {
    const membership = { role: 'participant', participant: 'ASH', managesUsers: true };
    const person = await addPerson(market.admin, membership);
    const paths = ['/v1/account/api-keys', '/v1/organisation/api-keys'];
    ofAsh = [market.ash, person, ...(await Promise.all(paths.map((p) => keyFrom(person, p))))];
  });

  async function expectRefused(users: User[], path: string) {
    for (const user of users) {
      expect(await refusalOf(user.send('POST', path))).toEqual(['403 wrong-party']);
    }
  }

  it("is not taken on a trade request by any of the asker's credentials", async () => {
    const { id } = await desk.trade('2040-01-17', [[market.ash, 100, '90']]);
    const ask = async (user: User) => {
      const request = { type: 'cancellation', reason: 'A platform is down', volumeMw: 1 };
      const made = await user.does('POST', `/v1/trades/${id}/requests`, request);
      return `/v1/trade-requests/${made.id}/grant`;
    };
    const [ashs, operators] = [await ask(market.ash), await ask(market.trader)];
    await expectRefused(ofAsh, ashs);
    await expectRefused([market.trader, await market.addUser({ role: 'trader' })], operators);
    await market.trader.does('POST', ashs);
    await market.ash.does('POST', operators);
  });

  it("is not taken on a transfer by any of the sender's credentials", async () => {
    await giveCollateral(market, market.ash);
    await grant(market, { period: '2040-02' }, '4.00', [market.ash, 10]);
    const hour = from('2040-02-14T17:00:00Z');
    const band = { ...CORRIDOR, ...hour, volumeMw: 10, receiver: 'BIRCH' };
    const { id } = await market.ash.does('POST', `${CAPACITY}/transfers`, band);
    await expectRefused(ofAsh, `${CAPACITY}/transfers/${id}/confirm`);
    await market.birch.does('POST', `${CAPACITY}/transfers/${id}/confirm`);
  });
});
