// An NTC month for 10 links at 15 minutes, from the request to the end of its last job.
import assert from 'node:assert/strict';
import pg from 'pg';
import { medianMs, percentile, report } from './figures.mjs';
import { openMarket } from './market.mjs';
import { loadNtcMonth, runNtcMonth } from './ntc-month.mjs';
import { createDatabase, startTieline } from './processes.mjs';

/** The month is all that the database holds. */
const INPUTS = `SELECT kind, subject, series, start_at, end_at, revision, rank, value
  FROM settlement.market_values WHERE subject = ANY($1)`;

async function readingMs(databaseUrl, readings) {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  const read = async () => {
    for (const subjects of readings) {
      const { rows } = await client.query(INPUTS, [subjects]);
      assert(rows.length > 4 * 31 * 96);
    }
  };
  return medianMs(read, 3).finally(() => client.end());
}

/** The median of some runs. The set-up's imports have already started the worker process. */
async function settle(linkCount, runs) {
  const databaseUrl = await createDatabase();
  const { url, stop } = await startTieline(databaseUrl);
  const market = await openMarket(url, 0);
  const links = await loadNtcMonth(market, linkCount);
  const times = [];
  for (let run = 0; run < runs; run += 1) times.push(await runNtcMonth(market));
  await stop();
  const subjects = links.map(({ code, farZone }) => [code, farZone, 'GB']);
  return { databaseUrl, subjects, ms: percentile(times, 50) };
}

export default async function ntc() {
  const tenth = await settle(1, 3);
  const { databaseUrl, subjects, ms } = await settle(10, 1);
  const month = { work: 'An NTC month for 10 links', figure: ms, unit: 'ms' };
  report({
    ...month,
    beside: 'Reading its inputs, each once',
    baseline: await readingMs(databaseUrl, [subjects.flat()]),
    atMost: 10,
  });
  report({
    ...month,
    beside: "Reading each link's inputs, as its job does",
    baseline: await readingMs(databaseUrl, subjects),
  });
  report({ ...month, beside: 'One link', baseline: tenth.ms, atMost: 12 });
}
