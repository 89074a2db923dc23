import { setTimeout as sleep } from 'node:timers/promises';
import { connect, query } from '../harness/database';
import { eventually } from '../harness/eventually';
import { minutesAfter, offer, useMarket } from '../harness/market';
import { HTTP, SOCKET, TRANSPORTS } from '../harness/user';

const market = useMarket();

const waiting = (count) =>
  eventually(async () => {
    const sql = `SELECT FROM pg_stat_activity
      WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    expect(await query(market.databaseUrl, sql)).toHaveLength(count);
  });

/** Stalls whichever requests need what a statement locks, until the function it gives is called. */
async function stall(sql) {
  const client = await connect(market.databaseUrl);
  await client.query(`BEGIN; ${sql}`);
  return () => client.end();
}

describe.each(TRANSPORTS)('a submission over $name that races the deadline', (by) => {
  it('is in the clearing if it was in time, however slow its commit', async () => {
    const { id, path, bidDeadline } = await market.open();
    const release = await stall('LOCK acp.submissions IN SHARE MODE');
    const submitting = by.submit(market.ash, id, [offer(10, '90')]);
    await waiting(1);
    await market.advanceTo(bidDeadline);
    const clearing = market.trader.does('POST', `${path}/clear`);
    await waiting(2);
    await release();
    expect((await submitting).status).toBe('positive');
    expect((await clearing).trades).toMatchObject([{ participant: 'ASH', volumeMw: 10 }]);
  });

  it('is refused and left out if the deadline passed before its turn', async () => {
    const { id, path, bidDeadline } = await market.open();
    const release = await stall(`SELECT FROM acp.participants WHERE code = 'ASH' FOR UPDATE`);
    const submitting = by.submit(market.ash, id, [offer(10, '90')]);
    await waiting(1);
    await market.advanceTo(bidDeadline);
    await release();
    expect((await submitting).code).toBe('deadline-passed');
    expect((await market.trader.does('POST', `${path}/clear`)).trades).toEqual([]);
  });
});

it("clears exactly each participant's last acknowledged set, under load on two instances", async () => {
  const second = await market.startInstance();
  const bidders = [];
  for (let n = 0; n < 6; n += 1) bidders.push(await market.addParticipant(`RACER-${n}`));
  const { id, path, bidDeadline } = await market.open();
  for (const bidder of bidders) await HTTP.submit(bidder, id, [offer(1, '0')]);
  await market.advanceTo(minutesAfter(bidDeadline, -1.5 / 60));

  const bidUntilRefused = async (bidder, n) => {
    const [by, user] = [n % 2 ? HTTP : SOCKET, n < 3 ? bidder : bidder.at(second.url)];
    for (let price = 1; ; price += 1) {
      const reply = await by.submit(user, id, [offer(1, price)]);
      if (reply.code === 'deadline-passed') return `${bidder.code} ${price - 1}.00`;
      expect(Date.parse(reply.receivedAt)).toBeLessThan(Date.parse(bidDeadline));
    }
  };
  const clearAtOnce = async () => {
    while ((await market.trader.send('POST', `${path}/clear`)).status === 409) await sleep(1);
  };
  const [acknowledged] = await Promise.all([
    Promise.all(bidders.map(bidUntilRefused)),
    clearAtOnce(),
  ]);

  const evidence = await market.auditor.get(`${path}/evidence`);
  expect(evidence.case.bids.map((bid) => `${bid.participant} ${bid.price}`)).toEqual(acknowledged);
});

it("takes a bid while a rival's burst is waiting for its turn", async () => {
  const { id } = await market.open();
  const release = await stall(`SELECT FROM acp.participants WHERE code = 'ASH' FOR UPDATE`);
  const burst = Array.from({ length: 30 }, (_, n) => HTTP.submit(market.ash, id, [offer(1, n)]));
  await sleep(300);
  await waiting(1);
  expect((await HTTP.submit(market.birch, id, [offer(10, '90')])).status).toBe('positive');
  await release();
  expect(new Set((await Promise.all(burst)).map(({ version }) => version)).size).toBe(30);
});
