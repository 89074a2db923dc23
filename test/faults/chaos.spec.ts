import { Cluster } from './rig/cluster';
import { Dice, SEED } from './rig/dice';
import { Pair } from './rig/pair';
import { Trial, type Blow } from './rig/trial';
import { PHASES, type Trip } from './rig/tripwire';
import { judge } from './rig/verdict';

/** Each month has one kill in each phase. */
const MONTHS = Math.ceil(Math.max(50, Number(process.env.TIELINE_KILLS) || 0) / PHASES.length);
/** An instance takes several times as long as the database to start again. */
const VICTIMS = [...Array(3).fill('instance'), ...Array(7).fill('database')];
const MOMENTS = ['within', 'within', 'within', 'committing', 'committed'] as const;

it(
  'loses and doubles nothing through kill -9 of instances and the database in every phase',
  async () => {
    process.stderr.write(`Chaos: TIELINE_SEED=${SEED}\n`);
    const database = await Cluster.create();
    await database.start();
    const pair = await new Pair(database).start();
    const trial = await new Trial(pair).begin();
    const killed = { instance: 0, database: 0 };
    let slowest503Ms = 0;

    await database.query('CREATE UNLOGGED TABLE witness AS SELECT');
    const kill = {
      instance: ({ instance }: Trip) => pair.kill(instance),
      database: async ({ link }: Trip) => {
        await database.kill();
        link.cut();
        const began = performance.now();
        const replies = await Promise.all(pair.urls.map((url) => fetch(`${url}/health/ready`)));
        slowest503Ms = Math.max(slowest503Ms, Math.round(performance.now() - began));
        expect(replies.map(({ status }) => status)).toEqual([503, 503]);
        await database.start();
        // Only recovery from the WAL empties an unlogged table.
        expect(await database.query('SELECT FROM witness')).toEqual([]);
        await database.query('INSERT INTO witness SELECT');
      },
    };

    const dice = new Dice('kills');
    const plans = PHASES.map((phase) => {
      const victims = dice.deal(VICTIMS, MONTHS);
      const blows = dice.deal(MOMENTS, MONTHS).map((moment, month): Blow => ({
        moment: moment === 'within' ? dice.fraction() : moment,
        deal: (trip) => kill[victims[month]](trip).then(() => (killed[victims[month]] += 1)),
      }));
      return { phase, blows };
    });
    // A calm month shows the tripwire how long each phase is.
    await trial.month();
    for (let month = 0; month < MONTHS; month += 1) {
      await trial.month(Object.fromEntries(plans.map(({ phase, blows }) => [phase, blows[month]])));
    }
    const figures = await judge(trial, database);

    // A kill counts only if its request had to be sent again, or its job begun again.
    const jobs = await database.query(
      "SELECT input->>'month' AS month FROM platform.jobs WHERE attempts > 1",
    );
    const felt = trial.trips.filter(({ phase, key, month, atCommit }) =>
      phase === 'settlement run'
        ? atCommit || jobs.some((job) => job.month === month)
        : trial.callers.doubted.has(key),
    );
    for (const phase of PHASES) {
      expect([phase, felt.filter((trip) => trip.phase === phase).length]).toEqual([phase, MONTHS]);
    }
    expect(killed.instance).toBeGreaterThanOrEqual(15);
    expect(killed.database).toBeGreaterThanOrEqual(35);
    expect(slowest503Ms).toBeLessThan(10_000);
    const { overHttp, overSockets, refused, retried, moves } = figures;
    const { unavailable } = trial.callers;
    for (const count of [overHttp, overSockets, refused, retried, ...Object.values(unavailable)]) {
      expect(count).toBeGreaterThan(10);
    }
    expect(Math.min(...moves)).toBeGreaterThan(3);
    const report = { killed, ...figures, unavailable, slowest503Ms };
    process.stderr.write(`Chaos: ${JSON.stringify(report)}\n`);
  },
  MONTHS * 60_000,
);
