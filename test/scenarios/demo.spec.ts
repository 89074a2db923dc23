import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { ROOT, startTieline, temporaryFolder } from '../harness/cli';
import { eventually } from '../harness/eventually';
import { lot, NEXT_HOUR } from '../harness/market';
import { User } from '../harness/user';

const folder = temporaryFolder();
const data = join(folder, '.tieline/demo');
// The demo must leave a real database alone, so this one is never reached.
const start = () => startTieline(['demo', '--data', data], { DATABASE_URL: 'not a database' });

let demo;
const as = (role) => {
  const keys = parseEnv(readFileSync(join(data, 'keys.env'), 'utf8'));
  return new User(demo.url, keys[`${role.toUpperCase()}_KEY`]);
};

beforeAll(async () => {
  mkdirSync(join(folder, '.tieline'));
  demo = await start();
}, 300_000);

it('prints a sign-in for each role', async () => {
  const printed = [...demo.output.stdout.matchAll(/^ {2}(\w+) +(tl_\S+)$/gm)];
  const roles = ['admin', 'trader', 'participant', 'analyst', 'approver', 'owner', 'auditor'];
  expect(printed.map((match) => match[1])).toEqual(roles);
  for (const [, role, key] of printed) {
    expect((await new User(demo.url, key).get('/v1/me')).role).toBe(role);
  }
});

it('has invented companies, a past month of statements, and the real time', async () => {
  const { now } = await as('admin').get('/v1/time');
  expect(Math.abs(Date.parse(now) - Date.now())).toBeLessThan(10_000);
  const [, path, month] = /A past month +http:\/\/[^/]+(\S+\/(\S+))/.exec(demo.output.stdout);
  expect(month < now.slice(0, 7)).toBe(true);
  const statements = await as('analyst').list(path);
  expect(statements.map(({ name }) => name)).toEqual(
    Array(4).fill(expect.stringContaining('(invented)')),
  );
  const [, ...published] = (await as('admin').get('/v1/public/auctions.csv')).trim().split('\n');
  expect(published).toEqual(Array(9).fill(expect.stringContaining(',Invented demo data')));
});

it('has a month of NTC that uses every method, invoiced, with one dispute', async () => {
  const statements = await as('analyst').list('/v1/settlement/statements?kind=ntc');
  expect(statements.map(({ status }) => status)).toEqual(['invoiced', 'invoiced']);
  const items = statements.flatMap((statement) => statement.items);
  expect(new Set(items.map(({ description }) => /^Method (\S+):/.exec(description)[1]))).toEqual(
    new Set(['1', '2.1', '2.2', '3', '4a', '4b']),
  );
  expect(await as('owner').list('/v1/settlement/disputes')).toMatchObject([{ status: 'open' }]);
});

it('has a month of trades with defaults, each kind of cancellation, a suspension and an appeal', async () => {
  const events = await as('auditor').list('/v1/events');
  const of = (wanted) => events.flatMap(({ type, data }) => (type === wanted ? data : []));
  expect(of('trade-request.decided').map(({ from, status }) => `${from} ${status}`)).toEqual([
    ...['counterparty granted', 'counterparty refused', 'operator granted', 'operator refused'],
  ]);
  expect([of('default.opened'), of('participant.suspended')].map(({ length }) => length)).toEqual([
    3, 1,
  ]);
  expect(of('invoice.issued').at(-1)).toMatchObject({
    type: expect.stringMatching(/-note$/),
    party: 'participant:VISITOR-1',
  });
  const statuses = (await as('trader').list('/v1/trades')).map(({ status }) => status);
  expect(new Set(statuses)).toEqual(new Set(['settled', 'cancelled']));
});

it('has a year of capacity, invoiced by its owner, with last month capped', async () => {
  const [, path, month] = /Its capped month +http:\/\/[^/]+(\S+\/(\S+))/.exec(demo.output.stdout);
  const owner = as('capacity_owner');
  const { complete, capReached, holders } = await owner.get(path);
  expect([complete, capReached]).toEqual([true, true]);
  const visitor = holders.find(({ participant }) => participant === 'VISITOR-1');
  expect([visitor.returned, visitor.unnominated, visitor.curtailed]).not.toContain('0.00');

  const sold = await owner.list('/v1/capacity/auctions?status=final');
  expect(new Set(sold.map(({ product }) => product))).toEqual(
    new Set(['yearly', 'quarterly', 'monthly', 'day-ahead', 'intraday']),
  );
  const invoices = await as('participant').list('/v1/settlement/invoices?issuer=owner:IFA2');
  expect(invoices.map(({ status }) => status === 'paid')).toEqual([
    false,
    ...Array(Number(month.slice(5)) - 1).fill(true),
  ]);
  expect(await owner.list('/v1/capacity/transfers')).toMatchObject([{ status: 'confirmed' }]);
});

it('leaves capacity to bid for, rights to nominate tomorrow, and a calendar', async () => {
  const [trader, visitor] = [as('trader'), as('participant')];
  const [open] = await trader.list('/v1/capacity/auctions?status=open&product=monthly');
  expect(await trader.list(`/v1/capacity/auctions/${open.id}/submissions`)).toHaveLength(3);
  expect(await trader.list('/v1/capacity/calendar')).toMatchObject([{ blockedBy: null }]);

  const [evening] = await trader.list('/v1/capacity/auctions?status=final&direction=from-gb');
  const nominations = [
    { direction: 'from-gb', start: evening.start, end: evening.end, volumeMw: 10 },
  ];
  const gate = `/v1/capacity/links/IFA2/days/${evening.period}/gates/intraday-4`;
  expect(await visitor.does('PUT', `${gate}/nominations`, { nominations })).toMatchObject({
    version: 1,
  });
});

it('has robots that answer a capacity auction', async () => {
  const trader = as('trader');
  const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();
  const { id } = await trader.does('POST', '/v1/capacity/auctions', {
    ...{ interconnector: 'BN', direction: 'from-gb', product: 'intraday', gate: 4 },
    ...{ period: inDays(3).slice(0, 10), bidDeadline: inDays(1) },
  });
  await eventually(async () =>
    expect(await trader.list(`/v1/capacity/auctions/${id}/submissions`)).toHaveLength(3),
  );
});

/** Runs the pages' commands as a reader would. */
function follow(...pages) {
  const blocks = pages.flatMap((page) =>
    [...readFileSync(join(ROOT, page), 'utf8').matchAll(/```sh\n(.*?)```/gs)].map((m) => m[1]),
  );
  const script = blocks.filter((block) => block.includes('_KEY')).join('\n');
  const shim = `npx() { shift; node ${JSON.stringify(join(ROOT, 'dist/apps/cli/src/main.js'))} "$@"; }`;
  return execFileSync('bash', ['-ec', `${shim}\n${script}`], {
    cwd: folder,
    encoding: 'utf8',
  });
}

it('takes an analyst through the NTC tutorial, to a note', () => {
  const output = follow('docs/first-ntc-month.md');
  expect(output).toMatch(/verified\n.*upheld\nreviewed\napproved\n.*debit-note/s);
});

it("takes a newcomer through the README's commands, to an acknowledged bid and on to a statement", () => {
  const output = follow('README.md', 'docs/first-auction.md');
  expect(output).toContain('{"status":"positive"');
  expect(output).toContain('standard input: verified');
  expect(output).toContain(',150,80.00,75.00,150.000,12000.00,,,12000.00,yes');
  expect(output).not.toContain('urn:tieline:refusal');
});

it('has robots that answer any auction, and answer again when it changes', async () => {
  const trader = as('trader');
  const lots = [
    lot({ volumeMw: 0 }),
    lot({ volumeMw: 1, direction: 'sell', interconnectors: ['MOYLE'], defaultPrice: '-99999.005' }),
    lot({ defaultPrice: '99999', ...NEXT_HOUR }),
  ];
  const { id } = await trader.does('POST', '/v1/auctions', { lots });
  const path = `/v1/auctions/${id}`;
  const versions = async () => (await trader.list(`${path}/submissions`)).map((s) => s.version);
  await eventually(async () => expect(await versions()).toEqual([1, 1, 1]));
  await trader.does('PATCH', `${path}/lots/1`, { volumeMw: 40 });
  await eventually(async () => expect(await versions()).toEqual([2, 2, 2]));

  await as('admin').does('POST', '/v1/sandbox/clock', { advanceSeconds: 1200 });
  const result = await trader.does('POST', `${path}/clear`);
  expect(result.lots.map(({ clearedMw }) => clearedMw)).toEqual([40, 1, 300]);
  expect(demo.output.stderr).toBe('');
});

it('keeps its keys and its history when started again', async () => {
  const [trader, auctions] = [as('trader'), await as('trader').list('/v1/auctions')];
  expect(await demo.stop()).toBe(0);
  demo = await start();
  expect(as('trader').key).toBe(trader.key);
  expect(await as('trader').list('/v1/auctions')).toEqual(auctions);
  expect(await as('trader').list('/v1/capacity/calendar')).toHaveLength(1);
});
