// Everyday requests with ten years stored, and with one. The two servers are asked in turn.
import assert from 'node:assert/strict';
import { percentile, report } from './figures.mjs';
import { addAuctions, addStatements, auctionOn, AUCTIONS_A_YEAR, BIDDERS } from './history.mjs';
import { FIRST_YEAR, holdFirstAuction, prepareStatements } from './history.mjs';
import { holder, openMarket } from './market.mjs';
import { createDatabase, query, startTieline } from './processes.mjs';

const [WARM_UPS, READS, AUCTIONS] = [2, 15, 7];

/** The same keys, at another server. */
function marketAt(url, { participants, ...staff }) {
  return {
    ...Object.fromEntries(Object.entries(staff).map(([role, { key }]) => [role, holder(url, key)])),
    participants: participants.map(({ key }) => holder(url, key)),
  };
}

async function copyOf(databaseUrl) {
  const name = new URL(databaseUrl).pathname.slice(1);
  const sql = `CREATE DATABASE ${name}_copy TEMPLATE ${name} STRATEGY file_copy`;
  await query(new URL('postgres', databaseUrl).href, sql);
  return `${databaseUrl}_copy`;
}

async function growHistories() {
  const one = await createDatabase();
  let server = await startTieline(one);
  const keys = await openMarket(server.url, BIDDERS);
  const first = await holdFirstAuction(keys);
  await server.stop();
  await addAuctions(one, first, 1, AUCTIONS_A_YEAR);
  server = await startTieline(one);
  await prepareStatements(marketAt(server.url, keys), { month: `${FIRST_YEAR}-01` });
  await server.stop();
  await addStatements(one, 1, 12);

  const ten = await copyOf(one);
  await addAuctions(ten, first, AUCTIONS_A_YEAR, 10 * AUCTIONS_A_YEAR);
  await addStatements(ten, 12, 120);
  return Promise.all([serve(ten, 10, keys, first), serve(one, 1, keys, first)]);
}

/** On the first morning after its history. */
async function serve(databaseUrl, years, keys, first) {
  // As autovacuum would have done over the years.
  await query(databaseUrl, 'VACUUM ANALYZE');
  const [stored] = await query(
    databaseUrl,
    `SELECT (SELECT count(*) FROM acp.auctions)::integer AS auctions,
       (SELECT count(*) FROM acp.submissions)::integer AS sets,
       (SELECT count(DISTINCT period) FROM settlement.statements)::integer AS months`,
  );
  const auctions = years * AUCTIONS_A_YEAR;
  assert.deepEqual(stored, { auctions, sets: auctions * BIDDERS, months: 12 * years });
  const market = marketAt((await startTieline(databaseUrl)).url, keys);
  const today = `${FIRST_YEAR + years}-01-01`;
  await market.admin('POST', '/sandbox/clock/skip', { to: `${today}T06:00:00Z` });
  const month = `${FIRST_YEAR + years - 1}-12`;
  return { ...market, databaseUrl, today, month, auction: `${first}_${auctions - 5}`, auctions };
}

/** Who asks, for what, and the fewest items that the answer must have. */
function readsOf({ trader, analyst, participants: [bidder], auction, auctions, month }, seq) {
  const settlement = (path) => `/settlement/${path}`;
  return {
    'Auctions, the newest': [trader, '/auctions?limit=50', 50],
    'Auctions, the open ones': [bidder, '/auctions?status=open', 1],
    'Auctions, the cancelled ones': [trader, '/auctions?status=cancelled', 0],
    "An auction's bids": [trader, `/auctions/${auction}/submissions`, BIDDERS],
    "An auction's evidence": [trader, `/auctions/${auction}/evidence`],
    "A participant's outcomes": [bidder, `/auctions/${auction}/bids/outcomes`],
    "A participant's trades": [bidder, '/trades?limit=50', 50],
    "An auction's trades": [trader, `/trades?auction=${auction}`, BIDDERS],
    'Trades by status': [trader, '/trades?status=scheduled&limit=100', 100],
    "A participant's trades by status": [bidder, '/trades?status=scheduled', AUCTIONS],
    "A participant's feed": [bidder, `/events?after=${seq - 2000}&limit=100`, 100],
    'The journal by auction': [trader, `/journal?auction=${auction}`, 2 * BIDDERS],
    'The journal by participant': [trader, '/journal?participant=P1&order=newest&limit=50', 50],
    'The journal by type': [trader, '/journal?type=participant&order=newest', BIDDERS],
    'The journal by day': [
      trader,
      `/journal?from=${month}-20T00:00:00Z&to=${month}-21T00:00:00Z&limit=50`,
      50,
    ],
    "The journal's types": [trader, '/journal/types'],
    'Public results, a page': [bidder, `/public/auctions?after=${auctions - 50}&limit=50`, 50],
    'Public results, one auction': [bidder, `/public/auctions/${auction}`],
    "A month's trade statements": [analyst, settlement(`trade-statements/${month}`), BIDDERS],
    "A participant's month": [bidder, settlement(`trade-statements/${month}/P1`)],
    'Statements by month': [analyst, settlement(`statements?period=${month}`), BIDDERS],
    "A statement's lines": [
      bidder,
      settlement(`statements/trades-P1-${month}-r1/lines?limit=50`),
      50,
    ],
  };
}

export default async function years() {
  const markets = await growHistories();
  const times = new Map();
  const timed = async (work, side, task) => {
    const start = performance.now();
    const result = await task();
    if (!times.has(work)) times.set(work, [[], []]);
    times.get(work)[side].push(performance.now() - start);
    return result;
  };

  for (let round = 0; round < WARM_UPS + AUCTIONS; round += 1) {
    for (const [side, market] of markets.entries()) {
      const auction = auctionOn(market, market.today);
      await timed('Opening an auction', side, auction.open);
      for (let number = 0; number < BIDDERS; number += 1)
        await timed('A submission', side, () => auction.submit(number));
      await auction.endWindow();
      await timed('Clearing an auction', side, auction.clear);
      await timed('Closing an auction', side, auction.close);
      // Lets the back office finish with the trades, so that it disturbs no other figure.
      await market.analyst('GET', `/settlement/trade-statements/${market.month}/P1`);
      const run = { month: market.month, participant: `P${round + 2}` };
      await timed('Preparing a statement', side, () => prepareStatements(market, run));
    }
  }

  const reads = [];
  for (const market of markets) {
    await auctionOn(market, market.today).open();
    reads.push(readsOf(market, (await market.trader('GET', '/events/latest')).seq));
  }
  for (const work of Object.keys(reads[0])) {
    for (let round = 0; round < WARM_UPS + READS; round += 1) {
      for (const side of [0, 1]) {
        const [user, path, fewest] = reads[side][work];
        const { items } = await timed(work, side, () => user('GET', path));
        if (fewest !== undefined) assert(items.length >= fewest, `${path} gave ${items.length}`);
      }
    }
  }

  for (const [work, sides] of times) {
    const [figure, baseline] = sides.map((ms) => percentile(ms.slice(WARM_UPS), 50));
    report({
      work: `Ten years: ${work}`,
      figure,
      unit: 'ms',
      beside: 'One year',
      baseline,
      atMost: 1.5,
    });
  }
}
