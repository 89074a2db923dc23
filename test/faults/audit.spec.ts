import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startTieline, temporaryFolder, tieline } from '../harness/cli';
import { query, SERVER_URL } from '../harness/database';
import { KNOWN, restoreFirstRelease } from '../harness/releases';
import { User } from '../harness/user';

let original: URL;
let kept: string;
let last: number;
let auction: string;
let copies = 0;

/** The first release's demo, with one more auction's bid in it and a checkpoint saved elsewhere. */
beforeAll(async () => {
  original = new URL(await restoreFirstRelease());
  const { url, stop } = await startTieline(['serve'], { DATABASE_URL: original.href });
  const [trader, participant, auditor] = ['trader', 'participant', 'auditor'].map(
    (role) => new User(url, KNOWN.keys[role]),
  );
  await trader.does('POST', `/v1/auctions/${KNOWN.auction}/cancel`, { reason: 'Left over' });
  const { type, price, ...flow } = KNOWN.bids[0];
  const lots = [{ ...flow, direction: 'buy', defaultPrice: '75.00' }];
  auction = (await trader.does('POST', '/v1/auctions', { lots })).id;
  await participant.does('PUT', `/v1/auctions/${auction}/bids`, { bids: KNOWN.bids });
  const checkpoint = await auditor.get('/v1/journal/checkpoint');
  last = checkpoint.seq;
  kept = join(temporaryFolder(), 'checkpoint.json');
  writeFileSync(kept, JSON.stringify(checkpoint));
  await stop();
});

/** What the audit finds in a copy, after a superuser has changed it with the triggers off. */
async function foundAfter(sql: string, ...options: string[]) {
  const name = `${original.pathname.slice(1)}_${(copies += 1)}`;
  await query(SERVER_URL, `CREATE DATABASE ${name} TEMPLATE ${original.pathname.slice(1)}`);
  const DATABASE_URL = new URL(name, original).href;
  await query(DATABASE_URL, `SET session_replication_role = replica; ${sql}`);
  const { status, stdout, stderr } = tieline(['audit', ...options], { env: { DATABASE_URL } });
  const found = [...stdout.matchAll(/^FOUND (.*)/gm)].map((match) => match[1]);
  expect([status, stderr]).toEqual([found.length > 0 ? 1 : 0, '']);
  return { found, stdout };
}

const REHASH = `UPDATE platform.journal SET hash = chained.hash FROM (
  SELECT seq, platform.chain('', platform.entry_text(seq, type, at, actor, channel, audience, data, detail))
    OVER (ORDER BY seq) AS hash FROM platform.journal) chained WHERE chained.seq = journal.seq;`;

it('verifies an untouched database, and counts all that it holds', async () => {
  const { found, stdout } = await foundAfter('', '--checkpoint', kept);
  expect(found).toEqual([]);
  for (const [name, table] of Object.entries({
    'Journal entries': 'platform.journal',
    Submissions: 'acp.submissions',
    'Trade auction clearings': 'acp.clearings',
    'Capacity auction clearings': 'acp.capacity_clearings',
    Curtailments: 'acp.curtailments',
    Statements: 'settlement.statements',
    Invoices: 'settlement.invoices',
  })) {
    const [{ count }] = await query(original.href, `SELECT count(*) FROM ${table}`);
    expect(Number(count)).toBeGreaterThan(0);
    expect(stdout).toMatch(new RegExp(`^${name}: ${count}\\b`, 'm'));
  }
});

it.each(['journal', 'journal_checkpoints'])(
  'has the database refuse any change to %s',
  async (table) => {
    for (const change of ['UPDATE % SET seq = seq', 'DELETE FROM %', 'TRUNCATE %']) {
      await expect(query(original.href, change.replace('%', `platform.${table}`))).rejects.toThrow(
        'is not allowed',
      );
    }
  },
);

it('finds an altered, a removed and an inserted entry, whichever field it was', async () => {
  const { found } = await foundAfter(`
    UPDATE platform.journal SET data = '{}' WHERE seq = 2;
    UPDATE platform.journal SET at = at + interval '1 microsecond' WHERE seq = 4;
    UPDATE platform.journal SET actor = '{"name":"Another"}' WHERE seq = 6;
    UPDATE platform.journal SET channel = 'phone' WHERE seq = 8;
    UPDATE platform.journal SET audience = '{}' WHERE seq = 10;
    UPDATE platform.journal SET detail = '{}' WHERE seq = 12;
    UPDATE platform.journal SET type = 'nothing' WHERE seq = 14;
    DELETE FROM platform.journal WHERE seq IN (16, 17);
    INSERT INTO platform.journal SELECT (SELECT max(seq) + 1 FROM platform.journal),
      type, at, actor, audience, data, detail, channel, hash FROM platform.journal WHERE seq = 1;`);
  const [{ next }] = await query(
    original.href,
    'SELECT max(seq) + 1 AS next FROM platform.journal',
  );
  const altered = (seq) => `Journal entry ${seq}: altered or inserted, as its hash does not follow`;
  expect(found).toEqual([
    ...[2, 4, 6, 8, 10, 12, 14].map(altered),
    'Journal entries 16 to 17: removed',
    altered(next),
  ]);
});

it('finds an entry slipped in with every hash worked out again, and a forged checkpoint', async () => {
  const { found } = await foundAfter(`
    UPDATE platform.journal SET seq = -seq - 1 WHERE seq >= 5;
    UPDATE platform.journal SET seq = -seq WHERE seq < 0;
    INSERT INTO platform.journal SELECT 5, type, at, actor, audience, data, detail, channel, hash
      FROM platform.journal WHERE seq = 1;
    ${REHASH}
    INSERT INTO platform.journal_checkpoints SELECT 3, overlay(signed placing 'AAAA' from length(signed) - 8)
      FROM platform.journal_checkpoints WHERE seq = ${last};`);
  expect(found).toEqual([
    'Checkpoint 3: its signature does not hold',
    expect.stringMatching(/^Journal entries 1 to \d+: rewritten since signing/),
  ]);
});

it.each([
  ['rewritten', () => `UPDATE platform.journal SET data = '{}' WHERE seq = 2; ${REHASH}`],
  ['removed', () => `DELETE FROM platform.journal WHERE seq >= ${last};`],
])(
  'finds by a checkpoint kept elsewhere what was %s along with the stored ones',
  async (fate, sql) => {
    const { found } = await foundAfter(
      `${sql()} DELETE FROM platform.journal_checkpoints`,
      '--checkpoint',
      kept,
    );
    expect(found[0]).toMatch(new RegExp(`^Journal entr.* ${last}: ${fate}`));
  },
);

it('recomputes every auction and statement, and ties each record to the journal', async () => {
  const first = (table, key, where = 'true') =>
    `${key} = (SELECT min(${key}) FROM ${table} WHERE ${where})`;
  const set = (column, path, value) =>
    `${column} = jsonb_set(${column}::jsonb, '{${path}}', '${value}')`;
  const statement = (kind) =>
    `UPDATE settlement.statements SET % WHERE ${first('settlement.statements', 'position', `kind = '${kind}' AND length(evidence::text) > 900`)};`;
  const { found } = await foundAfter(`
    UPDATE acp.submissions SET ${set('bids', '0,price', '"79.99"')} WHERE auction = '${auction}';
    INSERT INTO acp.submissions (auction, participant, version, id, received_at, channel, bids)
      SELECT auction, participant, 2, gen_random_uuid(), received_at, channel, bids
      FROM acp.submissions WHERE auction = '${auction}';
    DELETE FROM acp.submissions WHERE ${first('acp.clearings', 'auction')};
    UPDATE acp.clearings SET ${set('result', 'trades,0,volumeMw', '1')} WHERE ${first('acp.clearings', 'auction')};
    UPDATE acp.trades SET price = price + 0.01 WHERE position = 20;
    UPDATE acp.capacity_clearings SET ${set('evidence', 'result,0,price', '"999.00"')}
      WHERE ${first('acp.capacity_clearings', 'auction')};
    UPDATE acp.curtailments SET ${set('periods', '0,case,kind', '"none"')};
    ${statement('ntc').replace('%', set('evidence', 'result,totals,EUR', '"0.01"'))}
    ${statement('trades').replace('%', set('evidence', 'result,0,tradeAmount', '"0.01"'))}
    ${statement('capacity').replace('%', set('content', 'totals,EUR', '"0.01"'))}
    UPDATE settlement.invoices SET total = total + 0.01 WHERE issuer = 'operator' AND serial = 1;
    DELETE FROM settlement.invoices WHERE issuer = 'operator' AND serial = 2;`);
  const expected = [
    /^Submission 1 .*: its bids are not those that were acknowledged/,
    /^Submission 2 .*: is stored, and is not in the journal/,
    /^Submission .*: is in the journal, and is not stored/,
    /^Auction .*: it was not cleared on the sets that stood/,
    /^Clearing 1 of auction .*: trades\[0\].volumeMw: the record has 1,/,
    /^Auction .*: it has a trade that its result does not give/,
    /^Trade .*: its terms are not the journal's/,
    /^Clearing 1 of capacity auction .*: price: the record has "999.00"/,
    /^Curtailment 1: error.code/,
    /^Statement ntc-.*: totals.EUR: the record has "0.01"/,
    /^Statement trades-.*: tradeAmount: the record has "0.01"/,
    /^Statement trades-.*: its lines do not sum to what its evidence gives/,
    /^Statement capacity-.*: its (totals are not the journal's|(lines|items) do not sum to its totals)/,
    /^Invoice .*000001: its total is not the journal's/,
    /^Invoice .*000002: is in the journal, and is not stored/,
    /^Invoice .*000003: there is a gap/,
  ];
  expect(expected.filter((pattern) => !found.some((line) => pattern.test(line)))).toEqual([]);
  expect(found.filter((line) => !expected.some((pattern) => pattern.test(line)))).toEqual([]);
});
