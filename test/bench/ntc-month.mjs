// An invented month in which NESO restricts every quarter hour of every link, in both directions.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import domain from '#domain';
import formats from '#formats';

export const MONTH = '2025-01';
export const WHOLE_MONTH = domain.intervalOfMonth(MONTH);
const SETTLEMENT = '/settlement';
const [CAPACITY_MW, ALLOCATED_MW] = [1000, 400];

const AGREEMENT = {
  regime: 'explicit',
  marketTimeUnitMinutes: 15,
  stages: [{ stage: 'day-ahead', limitsAt: 'D-1 09:00' }],
  firmnessDeadline: 'D-1 11:00',
  imbalanceSign: 'position',
  capacityMw: CAPACITY_MW,
  sendingLoss: '0.01186',
  receivingLoss: '0.01186',
  paymentsFrom: '2000-01-01',
};

function quarterHours(start, days) {
  return Array.from({ length: days * 96 }, (_, n) => ({
    start: domain.plusMinutes(start, 15 * n),
    end: domain.plusMinutes(start, 15 * n + 15),
  }));
}

const QUARTERS = quarterHours(WHOLE_MONTH.start, 31);

/** Scattered, and the same in every run. */
const scattered = (n, salt, below) => (Math.imul(n + 7919 * salt, 2654435761) >>> 8) % below;
const priceOf = (n, salt) => `${40 + scattered(n, salt, 90)}.${10 + scattered(n, salt + 50, 90)}`;

/** A quarter of the limits cut into allocated capacity, which gives their period a second line. */
const limitOf = (n, salt) => 200 + scattered(n, salt, CAPACITY_MW - 200);

/** What each market has been given so far. */
const loaded = new WeakMap();
const stateOf = (market) =>
  loaded.get(market) ?? loaded.set(market, { lineCounts: [], runs: 0, imports: 0 }).get(market);

function upload({ analyst }, file) {
  return analyst('POST', `${SETTLEMENT}/imports`, Buffer.from(file));
}

async function store(market, kind, rows) {
  const { added } = await upload(market, formats.writeTemplate(kind, rows));
  assert.equal(added, rows.length);
}

async function loadLink(market, interconnector, salt) {
  await market.admin('PUT', `${SETTLEMENT}/agreements/${interconnector}/${MONTH}-01`, AGREEMENT);
  await market.analyst('POST', `${SETTLEMENT}/declarations/completeness`, {
    interconnector,
    ...WHOLE_MONTH,
    sources: ['remote-limits', 'outages', 'tec-reductions'],
  });
  const atGate = { interconnector, stage: 'day-ahead' };
  const rights = { ...atGate, ...WHOLE_MONTH, allocatedMw: ALLOCATED_MW };
  await store(
    market,
    'allocated-capacity',
    domain.FLOW_DIRECTIONS.map((direction) => ({ ...rights, direction })),
  );
  const limits = QUARTERS.map((time, n) => ({
    ...atGate,
    ...time,
    operator: 'neso',
    toGbMw: limitOf(n, salt),
    fromGbMw: limitOf(n, salt + 20),
  }));
  await store(market, 'ntc-limits', limits);
  const cuts = limits.flatMap(({ toGbMw, fromGbMw }) => [toGbMw, fromGbMw]);
  return cuts.length + cuts.filter((limitMw) => limitMw < ALLOCATED_MW).length;
}

/** Gives the links, each with its `code` and `farZone`. */
export async function loadNtcMonth(market, linkCount) {
  const links = (await market.analyst('GET', '/interconnectors')).items.slice(0, linkCount);
  assert.equal(links.length, linkCount);
  for (const [index, { code }] of links.entries()) {
    stateOf(market).lineCounts.push(await loadLink(market, code, index));
  }
  const exchanges = [
    ...['EPEX', 'N2EX'].map((exchange) => ({ zone: 'GB', currency: 'GBP', exchange })),
    ...[...new Set(links.map(({ farZone }) => farZone))].map((zone) => ({ zone, currency: 'EUR' })),
  ];
  const prices = exchanges.flatMap((exchange, salt) =>
    QUARTERS.map((time, n) => ({
      ...exchange,
      ...time,
      price: priceOf(n, salt),
      volumeMwh: `${500 + scattered(n, salt + 30, 2000)}.${1 + (n % 9)}`,
    })),
  );
  await store(market, 'day-ahead-prices', prices);
  return links;
}

async function resultOf({ analyst }, id) {
  for (;;) {
    const { endedAt, error, result } = await analyst('GET', `/jobs/${id}`);
    assert.equal(error, null);
    if (endedAt !== null) return result;
    await sleep(25);
  }
}

/**
 * Gives the ms from the request to the end of the last job. A run that finds the same figures
 * stores nothing, so each has a new exchange rate.
 */
export async function runNtcMonth(market) {
  const state = stateOf(market);
  state.runs += 1;
  const rate = { month: MONTH, eurPerGbp: `1.${1700 + state.runs}` };
  await upload(market, formats.writeTemplate('exchange-rates', [rate]));

  const start = performance.now();
  const { jobs } = await market.analyst('POST', `${SETTLEMENT}/runs`, { month: MONTH });
  const results = [];
  for (const { id } of jobs) results.push(await resultOf(market, id));
  const ms = performance.now() - start;

  const lineCounts = [];
  for (const { statement, changed } of results) {
    const found = await market.analyst('GET', `${SETTLEMENT}/statements/${statement}`);
    assert.deepEqual([changed, found.blockedLines], [true, 0]);
    lineCounts.push(found.lineCount);
  }
  assert.deepEqual(lineCounts.sort(), state.lineCounts.toSorted());
  return ms;
}

/** From March, so that it suits any year. Written once, since a caller may be timing other work. */
const LARGE_ROWS = quarterHours('2025-03-01T00:00:00Z', 260).flatMap((time, n) =>
  ['FR', 'NL'].map((zone, salt) => ({ ...time, zone, currency: 'EUR', price: priceOf(n, salt) })),
);
const LARGE_FILE = String(formats.writeTemplate('day-ahead-prices', LARGE_ROWS));

/** About 50,000 prices in 3 MB, for another year each time. Files may run to 2099. */
export async function largeImport(market) {
  const year = 2025 + (stateOf(market).imports += 1);
  const { added } = await upload(market, LARGE_FILE.replaceAll('2025-', `${year}-`));
  assert.equal(added, LARGE_ROWS.length);
}
