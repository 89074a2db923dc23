// Clearing 100,000 bids, from a parsed case to the result with every bid's outcome.
import assert from 'node:assert/strict';
import loadHighs from 'highs';
import clearing from '#clearing';
import domain from '#domain';
import { medianMs, report } from './figures.mjs';
import { HOUR, LINKS } from './market.mjs';

const BIDS = 100_000;
const RUNS = 15;
/** For each limit, its links and its share of a lot. All but the last bind. */
const LIMITS = [
  [['IFA1'], 0.1],
  [['BN'], 0.12],
  [['IFA1', 'IFA2', 'EL'], 0.4],
  [['VKL'], 0.5],
];

/**
 * A lot for each hour, which together take two fifths of what is offered. Each bid names one link
 * and the limits nest, so that merit order gives the least cost, which a solver can check.
 */
function caseOf(lotCount, limits) {
  let state = 1;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  const hourOf = (n) => domain.plusMinutes(HOUR.start, 60 * n);
  const delivery = (n) => ({ start: hourOf(n), end: hourOf(n + 1) });
  const volumeMw = 1_000_000 / lotCount;
  const given = {
    kind: 'trade-auction',
    seed: 'a seed',
    lots: Array.from({ length: lotCount }, (_, n) => ({
      ...{ number: n + 1, direction: 'buy', volumeMw, interconnectors: LINKS },
      ...delivery(n),
    })),
    limits: limits.map(([interconnectors, share]) => ({
      ...{ direction: 'buy', interconnectors, maxMw: share * volumeMw },
      ...{ start: hourOf(0), end: hourOf(lotCount) },
    })),
    bids: Array.from({ length: BIDS }, (_, n) => ({
      id: `B${n}`,
      participant: `P${Math.floor((64 * n) / BIDS)}`,
      type: 'offer',
      volumeMw: 1 + random(49),
      interconnectors: [LINKS[random(LINKS.length)]],
      ...delivery(random(lotCount)),
      price: `${20 + random(280)}.${random(10)}${random(10)}`,
    })),
  };
  // Through JSON, so that no two bids share a string, as when they are read from the database.
  return clearing.parseTradeAuctionCase(JSON.parse(JSON.stringify(given)));
}

const bidsFor = ({ bids }, lot) => bids.filter(({ start }) => start === lot.start);
const isUnder = (limit, bid) => limit.interconnectors.includes(bid.interconnectors[0]);

/** The floor. Its bids are already in typed arrays by lot, and it gives only the cost in pence. */
function sortAndFill(auction) {
  const maskOf = (bid) => auction.limits.reduce((mask, l, n) => mask | (isUnder(l, bid) << n), 0);
  const books = auction.lots.map((lot) => {
    const bids = bidsFor(auction, lot);
    return {
      lot,
      pence: Int32Array.from(bids, ({ price }) => domain.penceOf(price)),
      volumes: Int32Array.from(bids, ({ volumeMw }) => volumeMw),
      masks: Int32Array.from(bids, maskOf),
    };
  });
  const POSITIONS = 2 ** 17;
  return () => {
    let cost = 0;
    for (const { lot, pence, volumes, masks } of books) {
      const keys = new Float64Array(pence.length);
      for (let n = 0; n < keys.length; n += 1) keys[n] = pence[n] * POSITIONS + n;
      keys.sort();
      const rooms = Int32Array.from(auction.limits, ({ maxMw }) => maxMw);
      for (let rank = 0, needed = lot.volumeMw; needed > 0; rank += 1) {
        const n = keys[rank] & (POSITIONS - 1);
        let mw = Math.min(needed, volumes[n]);
        for (let l = 0; l < rooms.length; l += 1)
          if (masks[n] & (1 << l)) mw = Math.min(mw, rooms[l]);
        for (let l = 0; l < rooms.length; l += 1) if (masks[n] & (1 << l)) rooms[l] -= mw;
        needed -= mw;
        cost += mw * pence[n];
      }
    }
    return cost;
  };
}

function programmeOf(auction) {
  const total = (bids) => bids.map(({ id }) => id).join('\n + ');
  const rows = auction.lots.flatMap((lot) => {
    const bids = bidsFor(auction, lot);
    const caps = auction.limits.map(
      (limit) => `${total(bids.filter((bid) => isUnder(limit, bid)))} <= ${limit.maxMw}`,
    );
    return [`${total(bids)} = ${lot.volumeMw}`, ...caps];
  });
  return [
    'Minimize',
    auction.bids.map(({ id, price }) => `${domain.penceOf(price)} ${id}`).join('\n + '),
    'Subject To',
    ...rows.map((row, n) => `r${n}: ${row}`),
    'Bounds',
    auction.bids.map(({ id, volumeMw }) => `0 <= ${id} <= ${volumeMw}`).join('\n'),
    'End',
  ].join('\n');
}

async function measure(work, auction, highs) {
  let result;
  const figure = await medianMs(() => (result = clearing.clearTradeAuction(auction)), RUNS);
  assert.equal(result.working.lots.flatMap(({ bids }) => bids).length, BIDS);
  const cost = result.trades.reduce(
    (pence, { price, volumeMw }) => pence + domain.penceOf(price) * volumeMw,
    0,
  );

  const floor = sortAndFill(auction);
  const baseline = await medianMs(() => assert.equal(floor(), cost), RUNS);
  report({ work, figure, unit: 'ms', beside: 'A typed-array sort and fill', baseline, atMost: 5 });

  const programme = programmeOf(auction);
  const start = performance.now();
  const { Status, ObjectiveValue } = highs.solve(programme, { presolve: 'off' });
  const solverMs = performance.now() - start;
  assert.deepEqual([Status, Math.round(ObjectiveValue)], ['Optimal', cost]);
  report({
    work,
    figure: 60_000 / figure,
    unit: '/min',
    beside: 'HiGHS, presolve off',
    baseline: 60_000 / solverMs,
    atLeast: 50,
  });
}

export default async function clearingBids() {
  const highs = await loadHighs();
  await measure('Clearing 100,000 bids, one lot', caseOf(1, []), highs);
  await measure('Clearing 100,000 bids, 20 lots with limits', caseOf(20, LIMITS), highs);
}
