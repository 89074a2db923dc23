import { SETTLEMENT } from '../../harness/back-office';
import { eventually } from '../../harness/eventually';
import { PATIENCE_MS } from './callers';
import type { Cluster } from './cluster';
import { OFFER_MW, type Submission } from './load';
import type { Trial } from './trial';

const isAcknowledged = ({ answer }: Submission) => answer.status === 'positive';
const pounds = (pence: number) => (pence / 100).toFixed(2);

/** Compares as lists, so that a line that is doubled shows, and reports only what differs. */
function expectSame(what: string, found: string[], wanted: string[]) {
  const surplus = new Map<string, number>();
  for (const line of found) surplus.set(line, (surplus.get(line) ?? 0) + 1);
  for (const line of wanted) surplus.set(line, (surplus.get(line) ?? 0) - 1);
  const lines = (sign: number) => [...surplus].flatMap(([line, n]) => (n * sign > 0 ? line : []));
  expect({ what, missing: lines(-1), extra: lines(1) }).toEqual({ what, missing: [], extra: [] });
}

/** Worked out from the acknowledgements alone: each bidder's last offer, and the two cheapest. */
function winnersOf({ closed, load }: Trial) {
  return closed.flatMap(({ id, month }) => {
    const inOrder = load.acknowledgedIn(id).sort((a, b) => a.answer.version - b.answer.version);
    const standing = new Map(inOrder.map((each) => [each.participant, each]));
    const cheapest = [...standing.values()].sort((a, b) => a.pence - b.pence).slice(0, 2);
    return cheapest.map((each) => ({ ...each, month }));
  });
}

async function checkSubmissions({ load, closed }: Trial, database: Cluster) {
  const rows = await database.query('SELECT * FROM acp.submissions');
  const acknowledged = load.submissions.filter(isAcknowledged);
  // So nothing acknowledged is lost, nothing refused is kept, and nothing retried is kept twice.
  expectSame(
    'submissions',
    rows.map((row) =>
      [row.auction, row.participant, row.version, row.id, row.bids[0].price].join(),
    ),
    acknowledged.map(({ auction, participant, answer, pence }) =>
      [auction, participant, answer.version, answer.submissionId, pounds(pence)].join(),
    ),
  );
  const deadlines = new Map(closed.map(({ id, bidDeadline }) => [id, Date.parse(bidDeadline)]));
  const isLate = ({ auction, answer }) => Date.parse(answer.receivedAt) >= deadlines.get(auction);
  expect(acknowledged.filter((each) => isLate(each) || !each.isCompliant)).toEqual([]);
  const isRightlyRefused = ({ answer: { code }, isCompliant }: Submission) =>
    code === 'non-compliant' ? !isCompliant : ['deadline-passed', 'auction-closed'].includes(code);
  expect(
    load.submissions.filter((each) => !isAcknowledged(each) && !isRightlyRefused(each)),
  ).toEqual([]);
}

async function checkTradesAndInvoices(trial: Trial) {
  const { trader, analyst } = trial.pair.market;
  const winners = winnersOf(trial);
  const trades = await trader.list('/v1/trades');
  expectSame(
    'trades',
    trades.map((trade) => [trade.auction, trade.participant, trade.volumeMw, trade.price].join()),
    winners.map((won) => [won.auction, won.participant, OFFER_MW, pounds(won.pence)].join()),
  );

  const statements = await analyst.list(`${SETTLEMENT}/statements`);
  const invoices = await analyst.list(`${SETTLEMENT}/invoices`);
  const owed = winners.map(({ month, participant, pence }) =>
    [month, `participant:${participant}`, pounds(OFFER_MW * pence)].join(),
  );
  const monthOf = new Map(statements.map(({ id, period }) => [id, period]));
  expectSame(
    'statements',
    statements.map(({ period, party, totals }) => [period, party, totals.GBP].join()),
    owed,
  );
  expectSame(
    'invoices',
    invoices.map(({ statement, party, total }) => [monthOf.get(statement), party, total].join()),
    owed,
  );
  const numbers = owed.map((_, index) => `SO-${String(index + 1).padStart(6, '0')}`);
  expectSame(
    'invoice numbers',
    invoices.map(({ number }) => number),
    numbers,
  );
  return { trades, statements, numbers };
}

async function checkJobs(trial: Trial) {
  const jobs = await trial.pair.market.analyst.list('/v1/jobs');
  expect(jobs.map(({ status }) => status)).toEqual(winnersOf(trial).map(() => 'done'));
  expect(trial.slowestRunMs).toBeLessThan(60_000);
  return jobs;
}

/** Each socket client has had exactly its own feed, in order. */
async function checkSockets({ staff, load }: Trial) {
  for (const { user, events } of [staff, ...load.roamers]) {
    await eventually(async () => {
      const feed = await user.list('/v1/events?limit=1000');
      expect(events.map(({ seq }) => seq).join()).toBe(feed.map(({ seq }) => seq).join());
      expect(JSON.stringify(events) === JSON.stringify(feed)).toBe(true);
    }, 40);
    expect(events.filter(({ seq }, index) => seq <= events[index - 1]?.seq)).toEqual([]);
  }
}

/** Ends the load, and checks all that the clients were told against all that was kept. */
export async function judge(trial: Trial, database: Cluster) {
  const { pair, load, callers, closed } = trial;
  await pair.whole();
  await load.stop();
  await checkSubmissions(trial, database);
  const { trades, statements, numbers } = await checkTradesAndInvoices(trial);
  const jobs = await checkJobs(trial);

  const acknowledged = load.submissions.filter(isAcknowledged);
  const feed = await pair.market.trader.list('/v1/events?limit=1000');
  const expectTold = (type: string, fields: string[], wanted: string[]) => {
    const told = feed.filter((event) => event.type === type);
    expectSame(
      type,
      told.map(({ data }) => fields.map((name) => data[name]).join()),
      wanted,
    );
  };
  const ids = (records: { id: string }[]) => records.map(({ id }) => id);
  expectTold(
    'bids.submitted',
    ['auction', 'participant', 'version'],
    acknowledged.map((each) => [each.auction, each.participant, each.answer.version].join()),
  );
  expectTold('auction.opened', ['auction'], ids([...closed, load.auction]));
  expectTold('auction.closed', ['auction'], ids(closed));
  expectTold('trade.scheduled', ['id'], ids(trades));
  expectTold('job.ended', ['job'], ids(jobs));
  expectTold('statement.prepared', ['statement'], ids(statements));
  expectTold('invoice.issued', ['invoice'], numbers);
  await checkSockets(trial);

  // The client gave up waiting, though its connection stood.
  expect([callers.slowest].filter(({ ms }) => ms > PATIENCE_MS - 1000)).toEqual([]);
  expect(pair.failures).toEqual([]);
  // An instance that ended by itself is not replaced.
  for (const url of pair.urls) expect((await fetch(`${url}/health/ready`)).status).toBe(200);

  const doubted = load.submissions.filter(({ key }) => callers.doubted.has(key));
  return {
    overHttp: acknowledged.filter(({ transport }) => transport === 'HTTP').length,
    overSockets: acknowledged.filter(({ transport }) => transport === 'socket').length,
    refused: load.submissions.length - acknowledged.length,
    retried: doubted.length,
    invoices: numbers.length,
    events: feed.length,
    moves: [trial.staff, ...load.roamers].map(({ moves }) => moves),
    slowest: callers.slowest,
    slowestRunMs: Math.round(trial.slowestRunMs),
  };
}
