import { once } from 'node:events';
import { Agent } from 'node:http';
import { connect as dial } from 'node:net';
import { connect, query } from '../harness/database';
import { eventually } from '../harness/eventually';
import { Market, offer } from '../harness/market';

it('answers the requests and messages under way, lets clients go, and waits for no idle one', async () => {
  const market = await new Market().start();
  const { ash, birch, cedar, server } = market;
  const { id: auction, path } = await market.open();
  const bids = [offer(10, '90')];
  const agents = [1, 2].map(() => new Agent({ keepAlive: true }));
  await cedar.send('GET', path).agent(agents[0]).expect(200);
  const port = Number(new URL(server.url).port);
  // As a browser opens one ahead of need.
  await once(
    dial(port, '127.0.0.1').on('error', () => null),
    'connect',
  );
  const [busy, idle] = [(await birch.connect()).socket, (await cedar.connect()).socket];
  const [busyLeft, idleLeft] = [busy, idle].map(
    (socket) => new Promise((resolve) => socket.once('disconnect', resolve)),
  );
  const submit = (idempotencyKey: string) =>
    busy
      .timeout(30_000)
      .emitWithAck('bids:submit', { auction, idempotencyKey, bids })
      .catch(() => 'no answer');

  const blocker = await connect(market.databaseUrl);
  blocker.on('error', () => null);
  await blocker.query('BEGIN; LOCK acp.submissions IN SHARE MODE');
  // An empty set joins no group, so the two wait apart.
  const request = ash.send('PUT', `${path}/bids`, { bids: [] }).agent(agents[1]).then();
  const messages = [submit('under way'), submit('queued')];
  await eventually(async () => {
    const sql = "SELECT FROM pg_locks WHERE relation = 'acp.submissions'::regclass AND NOT granted";
    expect(await query(market.databaseUrl, sql)).toHaveLength(2);
  });

  const stopped = server.stop();
  // Socket.IO's client connects again by itself after this reason.
  expect(await idleLeft).toBe('transport close');
  await expect(once(dial(port, '127.0.0.1'), 'connect')).rejects.toThrow('ECONNREFUSED');
  expect(await submit('too late')).toMatchObject({ code: 'database-unavailable' });

  await blocker.end();
  const released = performance.now();
  const { body, headers } = await request;
  expect([body.version, headers.connection]).toEqual([1, 'close']);
  expect(await Promise.all(messages)).toMatchObject([{ version: 1 }, { version: 2 }]);
  expect([await busyLeft, await stopped]).toEqual(['transport close', 0]);
  expect(performance.now() - released).toBeLessThan(15_000);
  expect(await query(market.databaseUrl, 'SELECT FROM acp.submissions')).toHaveLength(3);
  expect(server.output.stderr).not.toContain('"level":"error"');
});
