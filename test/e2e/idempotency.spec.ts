import { query } from '../harness/database';
import { lot, offer, useMarket } from '../harness/market';
import { HTTP, refusalOf, SOCKET } from '../harness/user';

const market = useMarket();

describe.each([
  [HTTP.name, SOCKET.name, HTTP, SOCKET],
  [SOCKET.name, HTTP.name, SOCKET, HTTP],
])('a key first used over %s, and then over %s', (_, __, first, second) => {
  it('gives the first reply, also after a newer set and the deadline', async () => {
    const { id, path, bidDeadline } = await market.open();
    const ack = await first.submit(market.ash, id, [offer(10, '90')], `${id} a`);
    const cancelled = await first.cancel(market.ash, id, `${id} b`);
    await first.submit(market.ash, id, [offer(20, '95.00')]);
    await market.advanceTo(bidDeadline);

    const reordered = Object.fromEntries(Object.entries(offer(10, '90')).reverse());
    expect(await second.submit(market.ash, id, [reordered], `${id} a`)).toEqual(ack);
    expect(await second.cancel(market.ash, id, `${id} b`)).toEqual(cancelled);
    expect(await market.ash.get(`${path}/bids`)).toEqual({
      version: 3,
      bids: [offer(20, '95.00')],
    });
  });

  it('is refused for another request, but is free for another organisation', async () => {
    const [{ id }, other] = [await market.open(), await market.open({ test: true })];
    await first.submit(market.ash, id, [offer(10, '90')], id);
    const conflicts = [
      await second.submit(market.ash, id, [offer(11, '90')], id),
      await second.submit(market.ash, other.id, [offer(10, '90')], id),
      await second.cancel(market.ash, id, id),
    ];
    expect(conflicts.map(({ code }) => code)).toEqual(Array(3).fill('idempotency-conflict'));
    expect((await second.submit(market.birch, id, [offer(11, '90')], id)).version).toBe(1);
  });

  it('is not used up by a refusal', async () => {
    const { id } = await market.open();
    expect((await first.submit(market.ash, id, [offer(0, '90')], id)).code).toBe('non-compliant');
    expect((await second.submit(market.ash, id, [offer(1, '90')], id)).version).toBe(1);
  });

  it('takes effect once when the retries overlap', async () => {
    const { id, path } = await market.open();
    const tries = [first, second, first, second, first, second];
    const acks = await Promise.all(tries.map((by) => by.submit(market.ash, id, [offer(1, 1)], id)));
    expect(new Set(acks.map(({ submissionId }) => submissionId)).size).toBe(1);
    expect((await market.ash.get(`${path}/bids`)).version).toBe(1);
  });
});

it("replays staff's writes too, with their first status", async () => {
  const open = () => market.trader.send('POST', '/v1/auctions', { lots: [lot()] }, 'open');
  const [opened, again] = [await open(), await open()];
  expect([again.status, again.text]).toEqual([201, opened.text]);

  const path = `/v1/auctions/${opened.body.id}`;
  await market.advanceTo(opened.body.bidDeadline);
  for (const step of ['clear', 'close']) {
    const reply = await market.trader.does('POST', `${path}/${step}`, undefined, step);
    const before = await market.journalLength();
    expect(await market.trader.does('POST', `${path}/${step}`, {}, step)).toEqual(reply);
    expect(await market.journalLength()).toBe(before);
  }
});

it('never repeats or stores a secret', async () => {
  const make = () => market.admin.does('POST', '/v1/api-keys', { name: 'n', role: 'auditor' }, 'k');
  const { key, ...rest } = await make();
  expect(key.length).toBeGreaterThan(32);
  expect(await make()).toEqual(rest);
  for (const table of ['replies', 'api_keys', 'journal', 'journal_inbox']) {
    const rows = await query(market.databaseUrl, `SELECT * FROM platform.${table}`);
    expect(JSON.stringify(rows)).not.toContain(key);
  }
});

it('refuses a key that is too long to keep', async () => {
  const request = market.admin.send('PATCH', '/v1/settings', {}, 'k'.repeat(256));
  expect(await refusalOf(request)).toEqual(['422 invalid-values', 'Idempotency-Key wrong-format']);
});
