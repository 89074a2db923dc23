import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { temporaryFolder, tieline } from '../harness/cli';
import { Market, minutesAfter } from '../harness/market';
import { describePublished } from '../harness/published';
import { HTTP, SOCKET } from '../harness/user';

/** 28 years on, every date has the same weekday, and so the same clock changes. */
const later = (text: string) => text.replace(/^\d{4}/, (year) => String(Number(year) + 28));

const pence = (price: string) => Math.round(Number(price) * 100);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const ukMonth = new Intl.DateTimeFormat('sv', {
  timeZone: 'Europe/London',
  year: 'numeric',
  month: '2-digit',
});

/** Seeded bids around each lot's default price, coarse enough to tie. */
function generateBids(lots, seed: number) {
  const bidsFor = ({ direction, volumeMw, interconnectors, start, end, defaultPrice }) => {
    const sign = direction === 'buy' ? 1 : -1;
    const bid = fc.record({
      type: fc.constant(direction === 'buy' ? 'offer' : 'bid'),
      volumeMw: fc.integer({ min: 1, max: Math.ceil(volumeMw / 3) }),
      interconnectors: fc.shuffledSubarray(interconnectors, { minLength: 1 }),
      start: fc.constant(start),
      end: fc.constant(end),
      price: fc.nat(20).map((step) => ((pence(defaultPrice) + sign * step * 317) / 100).toFixed(2)),
    });
    return fc.array(bid, { minLength: 1, maxLength: 4 });
  };
  const wanted = lots.filter(({ volumeMw }) => volumeMw > 0);
  return fc
    .sample(fc.tuple(...wanted.map(bidsFor)), { seed, numRuns: 1, unbiased: true })[0]
    .flat();
}

describePublished("A winter of NESO's auctions", 'neso/auctions_2024-11_to_2025-03.csv', (file) => {
  const market = new Market();
  const folder = temporaryFolder();
  /** By NESO's id: ours, and the evidence. */
  const run = new Map();

  async function runAuction(nesoId: string, rows, seed: number) {
    // NESO's id is its opening in UK time, which is UTC but for the last two days of March.
    const [year, month, day, hour, minute] = later(nesoId).split(/[_-]/);
    const wallClock = `${year}-${month}-${day}T${hour}:${minute}:00Z`;
    const openedAt = minutesAfter(wallClock, wallClock > '2053-03-30T01' ? -60 : 0);
    if (Date.parse(openedAt) > Date.parse(await market.now()) + 1000)
      await market.advanceTo(openedAt);

    const lots = rows.map(({ auction, number, bidDeadline, start, end, ...lot }) => ({
      ...lot,
      start: later(start),
      end: later(end),
    }));
    const requirement = { lots, bidDeadline: later(rows[0].bidDeadline) };
    const tried = await market.trader.send('POST', '/v1/auctions', requirement);
    if (!tried.ok)
      expect([nesoId, tried.body.errors]).toMatchObject([nesoId, [{ code: 'window-too-short' }]]);
    const { id, bidDeadline } = tried.ok
      ? tried.body
      : await market.open({ ...requirement, shortWindowReason: 'As NESO ran it' });

    const bidders = [
      [market.ash, HTTP],
      [market.birch, SOCKET],
      [market.cedar, HTTP],
    ];
    const acks = await Promise.all(
      bidders.map(([user, by], n) => by.submit(user, id, generateBids(lots, 3 * seed + n))),
    );
    expect(acks.map(({ status }) => status)).toEqual(['positive', 'positive', 'positive']);
    await market.advanceTo(bidDeadline);
    await market.close({ path: `/v1/auctions/${id}` });

    const evidence = await market.auditor.get(`/v1/auctions/${id}/evidence`);
    expect(evidence.case.bids).toMatchObject(acks.flatMap(({ bids }) => bids));
    run.set(nesoId, { id, evidence });
  }

  beforeAll(async () => {
    await market.start();
    const { rows, warnings } = JSON.parse(tieline(['read', file]).stdout);
    expect([rows.length, warnings]).toEqual([834, []]);
    const nesoIds = [...new Set<string>(rows.map(({ auction }) => auction))].sort();
    for (const [seed, nesoId] of nesoIds.entries()) {
      await runAuction(
        nesoId,
        rows.filter(({ auction }) => auction === nesoId),
        seed,
      );
    }
  }, 600_000);

  it('closes all 237, and the evidence of each verifies', async () => {
    expect(await market.trader.list('/v1/auctions?status=closed')).toHaveLength(237);
    const files = [...run.values()].map(({ id, evidence }) => {
      writeFileSync(join(folder, id), JSON.stringify(evidence));
      return join(folder, id);
    });
    const { status, stdout } = tieline(['verify', ...files]);
    expect([status, stdout.match(/: verified\n/g).length]).toEqual([0, 237]);
  });

  it("publishes NESO's requirements as NESO did, with results that add up", async () => {
    const ours = parse(await market.nobody.get('/v1/public/auctions.csv'), { columns: true });
    const theirs = parse(readFileSync(file), { columns: true });
    expect(ours).toHaveLength(theirs.length);
    for (const neso of theirs) {
      const { id, evidence } = run.get(neso['Auction ID']);
      const number = Number(neso['Auction Lot ID'].split('-').at(-1));
      const row = ours.find((lot) => lot['Auction Lot ID'] === `${id}-${number}`);
      for (const name of ['Buy Sell', 'Volume Required', 'Qualified IC'])
        expect(row[name]).toBe(neso[name]);
      for (const name of ['Start Time', 'End Time', 'Bid Deadline'])
        expect(row[name]).toBe(later(neso[name]));
      expect(pence(row['Default Price'])).toBe(pence(neso['Default Price']));

      const tradedMw = sum(
        evidence.result.trades.filter((t) => t.lot === number).map((t) => t.volumeMw),
      );
      const onLinks = ['IFA1', 'BN', 'NEMO', 'IFA2', 'EL', 'VKL'].map((l) =>
        Number(row[`${l} Volume`]),
      );
      expect([Number(row['Cleared Volume']), sum(onLinks)]).toEqual([tradedMw, tradedMw]);
      expect(tradedMw).toBeLessThanOrEqual(Number(neso['Volume Required']));
    }
  });

  it('puts every trade on one statement, to the penny', async () => {
    const expected = {};
    for (const { evidence } of run.values()) {
      for (const { lot, participant, volumeMw, price } of evidence.result.trades) {
        // Every lot is one hour long, so its MW are its MWh.
        const { direction, start } = evidence.case.lots[lot - 1];
        const key = `${ukMonth.format(new Date(start))}/${participant}`;
        (expected[key] ??= []).push((direction === 'buy' ? 1 : -1) * volumeMw * pence(price));
      }
    }
    expect(Object.keys(expected).length).toBeGreaterThanOrEqual(15);
    for (const [key, amounts] of Object.entries<number[]>(expected)) {
      const path = `/v1/settlement/trade-statements/${key}`;
      const { total, lines } = await market.analyst.get(path);
      const csv = parse(await market.analyst.get(`${path}.csv`), { columns: true });
      expect([key, lines.length, pence(total)]).toEqual([key, amounts.length, sum(amounts)]);
      expect(sum(csv.map((row) => pence(row['Net (GBP)'])))).toBe(sum(amounts));
    }
  });
});
