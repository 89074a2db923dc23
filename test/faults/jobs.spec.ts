import { LinkMonth, SETTLEMENT, statementOfJob } from '../harness/back-office';
import { connect } from '../harness/database';
import { eventually } from '../harness/eventually';
import { Market } from '../harness/market';

it('reports progress, and finishes once on another instance after kill -9', async () => {
  const market = await new Market().start();
  const link = await new LinkMonth(market, '2024-01').begin();
  await link.limit(900);
  await link.prices();
  const blocker = await connect(market.databaseUrl);
  await blocker.query('BEGIN; LOCK settlement.statement_lines IN SHARE MODE');
  const { jobs } = await market.analyst.does('POST', `${SETTLEMENT}/runs`, { month: '2024-01' });
  const job = () => market.analyst.get(`/v1/jobs/${jobs[0].id}`);
  const waiting =
    "SELECT FROM pg_locks WHERE relation = 'settlement.statement_lines'::regclass AND NOT granted";
  await eventually(async () => expect((await blocker.query(waiting)).rowCount).toBe(1), 2000);
  const { status, percentDone } = await job();
  expect([status, percentDone > 0, percentDone < 100]).toEqual(['running', true, true]);
  await market.server.stop('SIGKILL');
  await blocker.end();

  market.analyst = market.analyst.at((await market.startInstance()).url);
  expect(await statementOfJob(market, jobs[0].id)).toMatchObject({
    changed: true,
    revision: 1,
    totals: { EUR: '4000.00' },
  });
});

it('fails with its cause, and leaves nothing behind', async () => {
  const market = await new Market().start();
  await new LinkMonth(market, '2024-01').begin({
    sendingLoss: undefined,
    receivingLoss: undefined,
  });
  const blocker = await connect(market.databaseUrl);
  await blocker.query("SELECT pg_advisory_lock(hashtextextended('account:ntc-NEMO-2024-01', 0))");
  const { jobs } = await market.analyst.does('POST', `${SETTLEMENT}/runs`, { month: '2024-01' });
  const facts = {
    regime: 'explicit',
    capacityMw: 1000,
    lossFallsAt: 'both-ends',
    lossConfirmed: false,
  };
  await market.admin.does('PUT', '/v1/interconnectors/NEMO/facts/2024-01-01', facts);
  await blocker.end();
  await expect(statementOfJob(market, jobs[0].id)).rejects.toThrow('give its loss');
  expect(await market.analyst.list(`${SETTLEMENT}/statements`)).toEqual([]);
});
