import { writeTemplate } from '#formats';
import { addParties, DAY_AHEAD, LinkMonth, SETTLEMENT } from '../../harness/back-office';
import { connect } from '../../harness/database';
import { eventually } from '../../harness/eventually';
import { offersCsv } from '../../harness/fallback';
import { Market, minutesAfter, offer } from '../../harness/market';
import { hmrcFile, remitMessage } from '../../harness/publishers-others';
import { refusalOf } from '../../harness/user';
import { rowsOfCsv, workbookOf } from './workbooks';

const market = new Market();
let auction: { path: string };

beforeAll(async () => {
  await market.start();
  await addParties(market, 'NEMO');
  auction = await market.open();
  await bid();
}, 120_000);

afterEach(() => expect(market.server.output.stderr).not.toContain('failed'));

const bid = () => market.ash.does('PUT', `${auction.path}/bids`, { bids: [offer(10, '80.00')] });

function quarterHours(start: string, length: number) {
  return Array.from({ length }, (_, n) => ({
    start: minutesAfter(start, 15 * n),
    end: minutesAfter(start, 15 * n + 15),
  }));
}

/**
 * Bids without a pause until the work ends. Work that held the event loop would hold one bid for
 * most of its own duration, however fast or busy the machine.
 */
async function whileBidding<Result>(work: () => PromiseLike<Result>) {
  const startedAt = performance.now();
  let [isDone, longestMs] = [false, 0];
  const working = Promise.resolve(work()).finally(() => (isDone = true));
  const bidding = async () => {
    while (!isDone) {
      const sentAt = performance.now();
      await bid();
      longestMs = Math.max(longestMs, performance.now() - sentAt);
    }
  };
  const [result] = await Promise.all([working, bidding()]);
  expect(longestMs / (performance.now() - startedAt)).toBeLessThan(0.25);
  return result;
}

it('takes bids during a large import', async () => {
  const rows = quarterHours('2020-01-01T00:00:00Z', 20_000).map((time) => ({
    ...time,
    zone: 'FR',
    currency: 'EUR',
    price: '80.00',
  }));
  const file = writeTemplate('day-ahead-prices', rows as never);
  const { body } = await whileBidding(() => market.analyst.upload(`${SETTLEMENT}/imports`, file));
  expect(body).toMatchObject({ rowCount: 20_000, added: 20_000 });
}, 120_000);

it("takes bids while a rival's large workbook is read", async () => {
  const workbook = workbookOf(rowsOfCsv(offersCsv(...Array(20_001).fill([1, '80.00']))));
  const refusal = await whileBidding(() =>
    refusalOf(market.birch.upload(`${auction.path}/bids/file/check`, workbook)),
  );
  expect(refusal).toEqual(['422 non-compliant', 'file too-many']);
}, 120_000);

it('takes bids while a month of restricted quarter hours is settled and exported', async () => {
  const link = new LinkMonth(market, '2021-01');
  await link.begin({ marketTimeUnitMinutes: 15, stages: [DAY_AHEAD] });
  const month = { start: '2021-01-01T00:00:00Z', end: '2021-02-01T00:00:00Z' };
  await link.limit(500, { ...month, fromGbMw: 500 });
  await link.prices('100', '80', month);

  const { statement } = await whileBidding(async () => {
    const { jobs } = await market.analyst.does('POST', `${SETTLEMENT}/runs`, {
      interconnector: 'NEMO',
      month: '2021-01',
    });
    return eventually(async () => {
      const { status, result, error } = await market.analyst.get(`/v1/jobs/${jobs[0].id}`);
      expect([status, error]).toEqual(['done', null]);
      return result;
    }, 3000);
  });
  const path = `${SETTLEMENT}/statements/${statement}`;
  expect(await market.analyst.get(path)).toMatchObject({ lineCount: 31 * 96 * 2, blockedLines: 0 });
  const workbook = await whileBidding(() => market.analyst.download(`${path}.xlsx`));
  expect(workbook.length).toBeGreaterThan(100_000);
  const [last] = await market.analyst.list(`${path}/lines`, 31 * 96 * 2 - 1);
  expect(last).toMatchObject({ number: 5952, start: '2021-01-31T23:45:00Z', direction: 'from-gb' });
}, 180_000);

it('keeps connections for bids, however many imports are sent at once', async () => {
  const file = Buffer.from(hmrcFile('2022-01', '1.2'));
  const blocker = await connect(market.databaseUrl);
  await blocker.query(`SELECT pg_advisory_lock(hashtextextended('imports', 0))`);
  const statuses: number[] = [];
  const imports = Array.from({ length: 30 }, async () => {
    statuses.push((await market.analyst.upload(`${SETTLEMENT}/imports`, file)).status);
  });
  try {
    await eventually(() => expect(statuses).toEqual(Array(22).fill(429)));
    await bid();
  } finally {
    await blocker.end();
  }
  await Promise.all(imports);
  expect(statuses.slice(22)).toEqual(Array(8).fill(201));
});

it('names the first thousand faults of a body, and says that there are more', async () => {
  const { body } = await market.birch.send('PUT', `${auction.path}/bids`, {
    bids: Array(20_000).fill({}),
  });
  expect(body.errors).toHaveLength(1001);
  expect(body.errors.at(-1).code).toBe('too-many-faults');
});

it('refuses a file that is too large, or that PostgreSQL could not store', async () => {
  const upload = (content: string | Buffer) =>
    market.analyst.upload(`${SETTLEMENT}/imports?interconnector=NEMO`, content);
  const { status, body } = await upload(Buffer.alloc(32 * 1024 * 1024 + 1));
  expect([status, body.detail]).toEqual([413, expect.stringContaining('33554432')]);
  const reply = JSON.stringify({
    data: [remitMessage(1, { assetId: 'I_ING-NEMO1', mrid: 'a\0b' })],
  });
  expect(await refusalOf(upload(reply))).toEqual(['422 file-refused', 'file damaged-file']);
});
