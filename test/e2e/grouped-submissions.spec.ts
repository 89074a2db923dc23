import { setTimeout as sleep } from 'node:timers/promises';
import { connect, query } from '../harness/database';
import { offer, useMarket } from '../harness/market';
import { faultsOf, HTTP } from '../harness/user';

const market = useMarket();

it('commits sets together, each with its own answer, and refuses only the faulty one', async () => {
  const { id } = await market.open();
  const volumes = [1, 2, 3, 4, -5, 6, 7, 8, 9, 10];
  const users = await Promise.all(volumes.map((_, n) => market.addParticipant(`GROUP-${n}`)));
  // While the first is held up, the others gather behind it.
  const blocker = await connect(market.databaseUrl);
  await blocker.query('BEGIN; LOCK acp.submissions IN SHARE MODE');
  const answers = Promise.all(
    users.map((user, n) => HTTP.submit(user, id, [offer(volumes[n], '80.00')])),
  );
  await sleep(1000);
  await blocker.end();
  expect((await answers).map(({ bids, code }) => code ?? bids[0].volumeMw)).toEqual(
    volumes.map((mw) => (mw < 0 ? 'non-compliant' : mw)),
  );
  const rows = await query(
    market.databaseUrl,
    `SELECT xmin::text FROM acp.submissions WHERE auction = '${id}'`,
  );
  expect(rows).toHaveLength(9);
  expect(new Set(rows.map(({ xmin }) => xmin)).size).toBeLessThan(9);
});

it('holds a set to a rule that changed at another instance just before', async () => {
  const other = await market.startInstance();
  const { id, path } = await market.open();
  const submit = async () => faultsOf(await HTTP.submit(market.ash, id, [offer(200, '80.00')]));
  for (const [user, method, route, tight, loose, fault] of [
    [
      market.admin,
      'PATCH',
      '/v1/settings',
      { priceCap: '80.00' },
      { priceCap: '99999' },
      'bids[0].price global-price-cap',
    ],
    [
      market.ash,
      'PUT',
      '/v1/participants/ASH/limits',
      { maxVolumeMw: 199 },
      {},
      'bids[0].volumeMw own-volume-cap',
    ],
  ] as const) {
    expect(await submit()).toEqual([]);
    await user.at(other.url).does(method, route, tight);
    expect(await submit()).toEqual([fault]);
    await user.at(other.url).does(method, route, loose);
  }
  expect(await submit()).toEqual([]);
  await market.trader.at(other.url).does('POST', `${path}/cancel`, { reason: 'Not needed' });
  expect((await HTTP.submit(market.ash, id, [offer(200, '80.00')])).code).toBe('auction-cancelled');
  await other.stop();
});

it('keeps no rival waiting for a participant that is held', async () => {
  const { id } = await market.open();
  const holder = await connect(market.databaseUrl);
  await holder.query("BEGIN; SELECT FROM acp.participants WHERE code = 'ASH' FOR UPDATE");
  const held = HTTP.submit(market.ash, id, [offer(1, '80.00')]);
  for (const version of [1, 2, 3]) {
    expect(await HTTP.submit(market.birch, id, [offer(1, '80.00')])).toMatchObject({ version });
  }
  await holder.end();
  expect(await held).toMatchObject({ version: 1 });
});

it('replays an acknowledgement byte for byte', async () => {
  const { path } = await market.open();
  const send = () =>
    market.ash.send('PUT', `${path}/bids`, { bids: [offer(1.5, 80), offer(2, '-0.5')] }, 'once');
  const { text } = await send().expect(200);
  expect((await send()).text).toBe(text);
});
