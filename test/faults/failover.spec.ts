import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../harness/eventually';
import { Cluster } from './rig/cluster';
import { SEED } from './rig/dice';
import { Pair } from './rig/pair';
import { Switch } from './rig/switch';
import { Trial } from './rig/trial';
import { judge } from './rig/verdict';

let primary: Cluster;
let standby: Cluster;
let replication: Switch;
let pair: Pair;

beforeAll(async () => {
  process.stderr.write(`Failover: TIELINE_SEED=${SEED}\n`);
  primary = await Cluster.create();
  replication = await new Switch(primary.port).start();
  standby = await primary.addStandby(replication.port);
  await primary.start();
  await standby.startAsStandby();
  pair = await new Pair(primary).start();
}, 120_000);

const WAITING = "SELECT pid FROM pg_stat_activity WHERE wait_event = 'SyncRep'";

/** Gives a backend that waits for the standby, once there is one. */
function waiter(sql = WAITING) {
  return eventually(async () => {
    const rows = await primary.query(sql);
    expect(rows).not.toEqual([]);
    return rows[0].pid;
  });
}

const waiterOn = (table: string) =>
  waiter(`${WAITING} AND pid IN (SELECT pid FROM pg_locks
    WHERE relation = '${table}'::regclass AND mode = 'RowExclusiveLock')`);

async function reconnectStandby() {
  replication.restore();
  for (const link of replication.links) link.cut();
  const { admin } = pair.market;
  for (const url of pair.urls) await eventually(() => admin.at(url).get('/health/ready'));
}

it('does not acknowledge a retry from a commit that the standby lacks', async () => {
  const { ash, admin } = pair.market;
  const path = '/v1/participants/ASH/limits';
  const send = () => ash.send('PUT', path, { maxVolumeMw: 500 }, 'in-doubt').timeout(20_000);
  const kept = "SELECT FROM platform.replies WHERE idempotency_key = 'in-doubt'";
  // Leaves connections in the pool, since a new one would wait for the standby by itself.
  await Promise.all(Array.from({ length: 20 }, () => admin.get('/v1/events')));
  pair.switches[0].onSent = (_, bytes) => {
    if (bytes.includes('INSERT INTO platform.replies')) replication.silence();
  };
  try {
    const first = send().then(({ status }) => status);
    // Ending its wait leaves it committed on the primary alone.
    await primary.query(`SELECT pg_terminate_backend(${await waiterOn('platform.replies')})`);
    expect(await first).toBe(503);
    expect([await primary.query(kept), await standby.query(kept)]).toEqual([[{}], []]);
    await send().expect(503);
  } finally {
    pair.switches[0].onSent = () => undefined;
    await reconnectStandby();
  }
  await eventually(() => send().expect(200));
  await eventually(async () => expect(await standby.query(kept)).toEqual([{}]));
});

it('loses and doubles nothing across a failover to a synchronous standby', async () => {
  const trial = await new Trial(pair).begin();
  const count = async (cluster: Cluster) =>
    (await cluster.query('SELECT count(*)::integer FROM acp.submissions'))[0].count;
  let pauseMs: number;

  // The worst order: the standby falls behind, and the primary comes back once before it dies.
  const failOver = async () => {
    replication.silence();
    await waiterOn('acp.submissions');
    await primary.kill();
    await primary.start();
    expect(await count(primary)).toBeGreaterThan(await count(standby));
    await waiter();
    const told = trial.load.submissions.length;
    const reads = pair.urls.map((url) => fetch(`${url}/v1/time`).then(({ status }) => status));
    // Time for many retries, none of which may be answered.
    await sleep(1000);

    await primary.kill();
    const began = performance.now();
    // Nothing was read from it or answered by it meanwhile.
    expect([await Promise.all(reads), trial.load.submissions.length]).toEqual([[503, 503], told]);
    replication.stop();
    await standby.promote();
    for (const each of pair.switches) each.target = standby.port;
    await eventually(() => expect(trial.load.submissions.length).toBeGreaterThan(told));
    pauseMs = Math.round(performance.now() - began);
  };

  await trial.month();
  await trial.month({ submission: { moment: 'committing', deal: failOver } });
  const figures = await judge(trial, standby);
  expect(figures.retried).toBeGreaterThan(0);
  process.stderr.write(`Failover: ${JSON.stringify({ ...figures, pauseMs })}\n`);
}, 180_000);
