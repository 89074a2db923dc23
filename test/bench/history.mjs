// Years of trading, grown by SQL from one auction and one month's statements made through the API.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { bidsOf, LINKS } from './market.mjs';
import { query } from './processes.mjs';

export const AUCTIONS_A_YEAR = 1000;
export const BIDDERS = 20;
export const FIRST_YEAR = 2030;
const [FIRST_MONTH, FIRST_DAY] = [`${FIRST_YEAR}-01`, `${FIRST_YEAR}-01-01`];

/** The steps of an auction with 200 bids, about 20 of which win. */
export function auctionOn({ admin, trader, participants }, day) {
  const hour = { start: `${day}T17:00:00Z`, end: `${day}T18:00:00Z` };
  const lot = { direction: 'buy', volumeMw: 390, interconnectors: LINKS, defaultPrice: '75.00' };
  let opened;
  return {
    open: async () =>
      (opened = await trader('POST', '/auctions', {
        lots: [{ ...lot, ...hour }],
        windowMinutes: 20,
      })),
    submit: (number) => {
      const bids = bidsOf(number).map((bid) => ({ ...bid, ...hour }));
      return participants[number]('PUT', `/auctions/${opened.id}/bids`, { bids });
    },
    endWindow: () => admin('POST', '/sandbox/clock/skip', { to: opened.bidDeadline }),
    clear: () => trader('POST', `/auctions/${opened.id}/clear`, {}),
    close: () => trader('POST', `/auctions/${opened.id}/close`, {}),
  };
}

/** Gives its id. */
export async function holdFirstAuction(market) {
  await market.admin('POST', '/sandbox/clock/skip', { to: `${FIRST_DAY}T09:00:00Z` });
  const auction = auctionOn(market, FIRST_DAY);
  const { id } = await auction.open();
  for (let number = 0; number < BIDDERS; number += 1) await auction.submit(number);
  for (const step of [auction.endWindow, auction.clear, auction.close]) await step();
  // The back office enters its trades before it answers.
  await market.analyst('GET', `/settlement/trade-statements/${FIRST_MONTH}`);
  return id;
}

export async function prepareStatements({ analyst }, run) {
  const { jobs } = await analyst('POST', '/settlement/trade-runs', run);
  for (const { id } of jobs) {
    let job;
    while ((job = await analyst('GET', `/jobs/${id}`)).endedAt === null) await sleep(2);
    assert.equal(job.error, null);
  }
  return jobs;
}

/** No query looks inside these, and left alone they are copied without being compressed again. */
const BULKY = ['bids', 'auction_case', 'result', 'detail', 'evidence', 'line'];

/** Inserts some of a table's rows once for each of `copies`, which has their number `n`. */
async function copyRows(url, { copies, rewrite }, { table, where, order = 'ctid', set = {} }) {
  const columns = await query(
    url,
    `SELECT attname AS name, format_type(atttypid, atttypmod) AS type FROM pg_attribute
     WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped AND attidentity = ''`,
    [table],
  );
  const values = columns.map(({ name, type }) => {
    const isKept = BULKY.includes(name) || !/^(text|json|timestamp|date)/.test(type);
    return set[name] ?? (isKept ? `t."${name}"` : `${rewrite(`t."${name}"::text`)}::${type}`);
  });
  // As a replica, PostgreSQL does not check foreign keys, which would take most of the time.
  await query(
    url,
    `SET session_replication_role = replica;
     WITH originals AS MATERIALIZED (
       SELECT *, row_number() OVER (ORDER BY ${order}) AS place, count(*) OVER () AS places
       FROM ${table} WHERE ${where})
     INSERT INTO ${table} (${columns.map(({ name }) => `"${name}"`)})
     SELECT ${values} FROM (${copies}) copies,
       -- Joined so, each copy's rows lie together, and no sort is needed.
       LATERAL (SELECT * FROM originals WHERE n IS NOT NULL OFFSET 0) t`,
  );
}

/** Copies of the first auction, numbered from `from` and before `to`. The server must be stopped. */
export async function addAuctions(url, id, from, to) {
  const source = {
    copies: `SELECT n, '${id}_' || n AS copy,
        (date '${FIRST_DAY}' + n * 3652 / ${10 * AUCTIONS_A_YEAR})::text AS day
      FROM generate_series(${from}, ${to - 1}) n OFFSET 0`,
    rewrite: (text) => `replace(replace(${text}, '${id}', copy), '${FIRST_DAY}', day)`,
  };
  const where = `auction = '${id}'`;
  const [{ last }] = await query(url, 'SELECT max(seq) AS last FROM platform.journal');
  const tables = [
    { table: 'acp.auctions', where: `id = '${id}'` },
    { table: 'acp.submissions', where, set: { id: 'gen_random_uuid()' } },
    { table: 'acp.clearings', where },
    { table: 'acp.publications', where },
    {
      table: 'acp.trades',
      where,
      set: { status: "'settled'", unaccepted_from: 'NULL', settled_at: 'day::date + 60' },
    },
    { table: 'settlement.trades', where, set: { settled: 'true' } },
    {
      // Their hashes are copied too, so the chain does not verify.
      table: 'platform.journal',
      where: `data->>'auction' = '${id}'`,
      order: 'seq',
      set: { seq: `${last} + (n - ${from}) * places + place` },
    },
  ];
  await Promise.all(tables.map((rows) => copyRows(url, source, rows)));
  await query(
    url,
    'UPDATE platform.journal_cursors SET seq = (SELECT max(seq) FROM platform.journal)',
  );
}

/** The same for the first month's statements. */
export async function addStatements(url, from, to) {
  const source = {
    copies: `SELECT n, to_char(date '${FIRST_DAY}' + n * interval '1 month', 'YYYY-MM') AS month
      FROM generate_series(${from}, ${to - 1}) n OFFSET 0`,
    rewrite: (text) => `regexp_replace(${text}, '${FIRST_MONTH}(?!-\\d)', month, 'g')`,
  };
  await copyRows(url, source, {
    table: 'settlement.statements',
    where: `period = '${FIRST_MONTH}'`,
    set: { status: "'invoiced'" },
  });
  await copyRows(url, source, {
    table: 'settlement.statement_lines',
    where: `statement LIKE '%-${FIRST_MONTH}-r1'`,
  });
}
