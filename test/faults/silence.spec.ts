import { setTimeout as sleep } from 'node:timers/promises';
import { openDatabase } from '../../libs/platform/src/database/open-database';
import { LinkMonth, SETTLEMENT, statementOfJob } from '../harness/back-office';
import { createDatabase } from '../harness/database';
import { eventually } from '../harness/eventually';
import { offer } from '../harness/market';
import type { User } from '../harness/user';
import { Cluster } from './rig/cluster';
import { Pair } from './rig/pair';
import { Tripwire } from './rig/tripwire';

/** Six seconds and ten are expected. Without the watch, the wait has no end. */
const QUICK_MS = 20_000;
/** Longer than any limit by which silence is judged. */
const LONG_SECONDS = 33;

async function startMarket() {
  const database = await Cluster.create();
  await database.start();
  const pair = await new Pair(database).start();
  const auction = await pair.market.open();
  // An empty set joins no group, so it has a transaction that can be caught half way.
  const bid = (user: User, key: string) =>
    user.send('PUT', `${auction.path}/bids`, { bids: [] }, key);
  return { database, pair, auction, bid, wire: new Tripwire(pair.switches) };
}

async function timed<Result>(work: PromiseLike<Result>) {
  const began = performance.now();
  return { result: await work, ms: performance.now() - began };
}

/** Stops an instance while it holds a job, and a bid that holds its auction. */
async function freezeAnInstance() {
  const { pair, auction, bid, wire } = await startMarket();
  const { market } = pair;
  const link = await new LinkMonth(market, '2024-01').begin();
  await link.limit(900);
  await link.prices();
  const [{ instance }, { jobs }] = await Promise.all([
    wire.catch('settlement run', 0),
    market.analyst.does('POST', `${SETTLEMENT}/runs`, { month: '2024-01' }),
  ]);
  const [frozen, other] = [pair.instances[instance], pair.instances[1 - instance]];
  const caught = wire.catch('deadline', 0);
  const held = bid(market.ash.at(frozen.url), 'held').then(({ status }) => status);
  await caught;
  // It is only a signal to the harness, whose promise waits for the exit.
  void frozen.stop('SIGSTOP');
  try {
    market.analyst = market.analyst.at(other.url);
    const cancel = market.trader
      .at(other.url)
      .send('POST', `${auction.path}/cancel`, { reason: 'Test' });
    const [cancelled, run] = await Promise.all([
      timed(cancel.timeout(60_000)),
      timed(statementOfJob(market, jobs[0].id)),
    ]);
    void frozen.stop('SIGCONT');
    const heldStatus = await held;
    const analyst = market.analyst.at(frozen.url);
    await eventually(() => analyst.get('/health/ready'));
    const statements = await analyst.list(`${SETTLEMENT}/statements`);
    const job = await analyst.get(`/v1/jobs/${jobs[0].id}`);
    const set = await market.ash.get(`${auction.path}/bids`);
    return { cancelled, run, heldStatus, statements, job, set };
  } finally {
    await frozen.stop('SIGKILL');
  }
}

/** With another instance looking on, as it would for a frozen one. */
async function workLong() {
  const url = await createDatabase();
  const [worker, onlooker] = [await openDatabase(url, [], []), await openDatabase(url, [], [])];
  const endings = await Promise.allSettled([
    worker.query(`SELECT pg_sleep(${LONG_SECONDS})`),
    worker.transaction(() => sleep(LONG_SECONDS * 1000)),
  ]);
  await Promise.all([worker.destroy(), onlooker.destroy()]);
  return endings;
}

// These two mostly wait, so they run beside the others.
let freezing: ReturnType<typeof freezeAnInstance>;
let working: ReturnType<typeof workLong>;
let rig: Awaited<ReturnType<typeof startMarket>>;

beforeAll(async () => {
  [freezing, working] = [freezeAnInstance(), workLong()];
  void Promise.allSettled([freezing, working]);
  rig = await startMarket();
}, 120_000);

describe('a database that falls silent', () => {
  it('on one connection gives that caller a 503, frees its locks and cuts no other', async () => {
    const { pair, bid, wire, database } = rig;
    const { ash } = pair.market;
    const caught = wire.catch('deadline', 0);
    const first = bid(ash, 'alone')
      .timeout(QUICK_MS)
      .then(({ status }) => status);
    (await caught).link.isSilent = true;
    // It waits for the first one's lock, and so for longer than the first is given.
    const retry = bid(ash.at(pair.urls[1]), 'alone').timeout(2 * QUICK_MS);
    expect([(await retry).body.version, await first]).toEqual([1, 503]);
    expect(pair.instances[0].output.stderr).not.toContain('does not answer');
    expect(await database.query('SELECT version FROM acp.submissions')).toEqual([{ version: 1 }]);
  });

  it('under one group of sets keeps no later set waiting, and keeps that group once', async () => {
    const { pair, auction, wire } = rig;
    const [first, second] = [
      await pair.market.addParticipant('ELM'),
      await pair.market.addParticipant('FIR'),
    ];
    const submit = (user: User) =>
      user.send('PUT', `${auction.path}/bids`, { bids: [offer(10, '90')] }, 'grouped');
    const caught = wire.catch('deadline', 0);
    const unanswered = submit(first)
      .timeout(QUICK_MS)
      .then(({ status }) => status);
    const { link } = await caught;
    link.isSilent = true;
    expect(await Promise.race([unanswered, submit(second).then(({ status }) => status)])).toBe(200);
    link.isSilent = false;
    link.cut();
    expect([await unanswered, (await submit(first)).body.version]).toEqual([503, 1]);
  });

  it('on every old connection has them dropped, and their locks freed', async () => {
    const { pair, bid, wire } = rig;
    const { birch } = pair.market;
    const { events } = await birch.connect();
    const caught = wire.catch('deadline', 0);
    const first = bid(birch, 'forgotten')
      .timeout(QUICK_MS)
      .then(({ status }) => status);
    await caught;
    pair.switches[0].silence();
    pair.switches[0].restore();
    expect(await first).toBe(503);
    const retry = await eventually(() => bid(birch, 'forgotten').timeout(QUICK_MS).expect(200));
    expect(retry.body.version).toBe(1);
    await eventually(() => expect(events).toMatchObject([{ type: 'bids.cancelled' }]));
  });

  it('altogether gives a queue of writes a quick 503, holds up no stop, and is used again', async () => {
    const { pair, bid, auction, database } = rig;
    const { cedar } = pair.market;
    const { socket } = await cedar.connect();
    const keys = Array.from({ length: 40 }, (_, index) => `queued-${index}`);
    const submit = async (idempotencyKey: string, index: number) => {
      const message = { auction: auction.id, idempotencyKey, bids: [offer(10, '90')] };
      return index % 2 === 0
        ? (await bid(cedar, idempotencyKey).timeout(QUICK_MS)).body
        : socket.timeout(QUICK_MS).emitWithAck('bids:submit', message);
    };
    // Some are past their sign-in, and wait for their turn behind one that has a transaction.
    const caught = rig.wire.catch('deadline', 0);
    const queued = Promise.all(keys.slice(0, 20).map(submit));
    await caught;
    database.signal('SIGSTOP');
    const stopping = timed(pair.instances[1].stop());
    const answers = await Promise.all([queued, Promise.all(keys.slice(20).map(submit))]);
    expect(answers.flat().map(({ code }) => code)).toEqual(keys.map(() => 'database-unavailable'));
    // Once the instance knows, nobody waits for a connection's five seconds.
    await cedar.send('GET', '/health/ready').timeout(4000).expect(503);
    const stopped = await stopping;
    expect([stopped.result, stopped.ms < QUICK_MS]).toEqual([0, true]);

    database.signal('SIGCONT');
    await eventually(() => cedar.get('/health/ready'));
    const versions = (await Promise.all(keys.map(submit))).map(({ version }) => version);
    expect(versions.sort((a, b) => a - b)).toEqual(keys.map((_, index) => index + 1));
    expect(pair.failures).toEqual([]);
  });
});

it('frees the lock and the job of a frozen instance within a minute, and it wakes to no harm', async () => {
  const { cancelled, run, heldStatus, statements, job, set } = await freezing;
  expect(cancelled.result.body.status).toBe('cancelled');
  expect(run.result).toMatchObject({ revision: 1, totals: { EUR: '4000.00' } });
  for (const { ms } of [cancelled, run]) {
    // Each did have to wait.
    expect(ms).toBeGreaterThan(15_000);
    expect(ms).toBeLessThan(60_000);
  }
  expect([heldStatus, set.version, statements.length]).toEqual([503, 0, 1]);
  expect(job).toMatchObject({ status: 'done', percentDone: 100 });
}, 120_000);

it('cuts neither a long statement nor a long transaction of a live instance', async () => {
  expect(await working).toMatchObject([{ status: 'fulfilled' }, { status: 'fulfilled' }]);
});
