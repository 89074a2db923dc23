// 10-bid submissions from 64 participants at once.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import pg from 'pg';
import { report } from './figures.mjs';
import { httpSender, measureLoad, socketSender } from './load.mjs';
import { bidsOf, openAuction, openMarket } from './market.mjs';
import { createDatabase, query, startProgram, startTieline } from './processes.mjs';

export const PARTICIPANTS = 64;

async function durableInserts() {
  const pool = new pg.Pool({ connectionString: await createDatabase(), max: 20 });
  await pool.query('CREATE TABLE submissions (id serial PRIMARY KEY, bids jsonb)');
  const insert = {
    name: 'insert',
    text: 'INSERT INTO submissions (bids) VALUES ($1)',
    values: [JSON.stringify(bidsOf(0))],
  };
  const sender = { send: () => pool.query(insert), close: () => null };
  return measureLoad(Array(PARTICIPANTS).fill(sender)).finally(() => pool.end());
}

async function stockApp() {
  const { url, stop } = await startProgram([join(import.meta.dirname, 'stock-app.mjs')], {
    DATABASE_URL: await createDatabase(),
  });
  const senders = Array.from({ length: PARTICIPANTS }, () => httpSender(url, 'A', 'none'));
  return measureLoad(await Promise.all(senders)).finally(stop);
}

async function tieline(sender) {
  const databaseUrl = await createDatabase();
  const { url, stop } = await startTieline(databaseUrl);
  const market = await openMarket(url, PARTICIPANTS);
  const { id } = await openAuction(market);
  const load = await measureLoad(
    await Promise.all(market.participants.map(({ key }) => sender(url, id, key))),
  );
  await stop();
  const [counts] = await query(
    databaseUrl,
    `SELECT (SELECT count(*) FROM acp.submissions)::integer AS stored,
       (SELECT count(*) FROM platform.journal WHERE type = 'bids.submitted')::integer AS journalled`,
  );
  assert.deepEqual(counts, { stored: load.sent, journalled: load.sent });
  return load;
}

export default async function intake() {
  const [floor, stock] = [await durableInserts(), await stockApp()];
  for (const [transport, sender] of [
    ['HTTP', httpSender],
    ['the socket', socketSender],
  ]) {
    const { rate, p99 } = await tieline(sender);
    const work = `Submissions over ${transport}`;
    report({
      work,
      figure: rate,
      unit: '/s',
      beside: 'The stock app',
      baseline: stock.rate,
      atLeast: 5,
    });
    report({
      work,
      figure: rate,
      unit: '/s',
      beside: 'Single durable inserts',
      baseline: floor.rate,
    });
    report({
      work: `${work}, p99`,
      figure: p99,
      unit: 'ms',
      beside: 'The stock app',
      baseline: stock.p99,
      atMost: 1,
    });
  }
}
