import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Decimal from 'decimal.js';
import { addParties, from, invoice, LinkMonth, SETTLEMENT, SOURCES } from '../harness/back-office';
import { VERIFIED, verify } from '../harness/cli';
import { Market, minutesAfter } from '../harness/market';
import { describePublished } from '../harness/published';

const MONTH = from('2022-03-01T00:00:00Z', 743 * 60);
const FILES = {
  gb: 'gb-day-ahead/two_auctions_2022-03.csv',
  france: 'entsoe/old_FR_2022.csv',
  imbalance: 'elexon/system_prices_2022-03.csv',
  rate: 'hmrc/monthly_xml_2022-03.xml',
};
/** Half of IFA2's 2.95%. */
const [SENT, RECEIVED] = ['1.01475', '0.98525'];

const total = (values) =>
  values.reduce((sum, value) => sum.plus(value.toDecimalPlaces(2)), new Decimal(0));
Decimal.set({ precision: 60, rounding: Decimal.ROUND_HALF_UP });

describePublished('March 2022, on real prices', FILES.gb, (path) => {
  const pathOf = (file) => join(dirname(path), '..', file);
  const textOf = (file) => readFileSync(pathOf(file), 'utf8');
  const cellsOf = (file, separator) =>
    textOf(file)
      .split(/\r?\n/)
      .map((line) => line.replaceAll('"', '').split(separator));

  /** By position in the files, with no reader and no time zone library. */
  function expectedTotals() {
    const rate = /<currencyCode>EUR<\/currencyCode>\s*<rateNew>([\d.]+)/.exec(
      textOf(FILES.rate),
    )[1];
    const gb = cellsOf(FILES.gb, ';').filter(([time, price]) => time.includes('/03/2022') && price);
    const year = cellsOf(FILES.france, ',').filter(([, price]) => /\d/.test(price ?? ''));
    // Midnight in the UK is 01:00 in France.
    const france = year.slice(year.findIndex(([unit]) => unit.startsWith('01.03.2022 01:00')));
    expect(gb).toHaveLength(743);
    const spreads = gb.flatMap(([, first, second, firstMw, secondMw], hour) => {
      const value = new Decimal(first).times(firstMw).plus(new Decimal(second).times(secondMw));
      const here = value.times(rate).div(new Decimal(firstMw).plus(secondMw));
      const there = new Decimal(france[hour][1]);
      return [
        Decimal.max(0, here.times(RECEIVED).minus(there.times(SENT))).times(200),
        Decimal.max(0, there.times(RECEIVED).minus(here.times(SENT))).times(300),
      ];
    });

    const [header, ...rows] = cellsOf(FILES.imbalance, ',');
    const column = header.findIndex((name) => /sell price|ssp/i.test(name));
    const shortDay = rows.filter(([date]) => /^27\/03\/2022|^2022-03-27/.test(date));
    expect(shortDay).toHaveLength(46);
    const imbalances = Array.from({ length: 23 }, (_, hour) =>
      new Decimal(shortDay[2 * hour][column])
        .plus(shortDay[2 * hour + 1][column])
        .times(50)
        .times(RECEIVED),
    );
    const inFrance = Array(23).fill(new Decimal(-210).times(100).times(SENT));
    return { EUR: total([...spreads, ...inFrance]).toFixed(2), GBP: total(imbalances).toFixed(2) };
  }

  it('is settled through the API, to the cent of a separate calculation', async () => {
    const market = await new Market().start();
    await addParties(market, 'IFA2');
    const link = new LinkMonth(market, '2022-03', 'IFA2', 'FR');
    await link.agree({ sendingLoss: undefined, receivingLoss: undefined });
    await link.declare('completeness', { sources: SOURCES });
    for (const file of Object.values(FILES)) {
      await market.analyst.upload(`${SETTLEMENT}/imports`, readFileSync(pathOf(file))).expect(201);
    }
    // Invented: limits on every hour, a deeper one on the 23-hour day, and French imbalance prices.
    const day = from('2022-03-27T00:00:00Z', 23 * 60);
    await link.limit(800, { ...MONTH, fromGbMw: 700 });
    await link.limit(700, { ...day, stage: 'intraday', gate: 1, fromGbMw: 700 });
    await link.import('nominations', { ...day, stage: 'day-ahead', nominatedMw: 800 });
    expect((await link.coverage()).missing).toMatchObject([
      { detail: 'FR in EUR', periods: [day] },
    ]);
    const quarters = Array.from({ length: 92 }, (_, n) =>
      from(minutesAfter(day.start, 15 * n), 15),
    );
    await link.import(
      'imbalance-prices',
      ...quarters.map((time) => ({ ...time, zone: 'FR', currency: 'EUR', price: '210' })),
    );

    const statement = await link.run();
    expect(statement).toMatchObject({ lineCount: 2 * 743 + 2 * 23, totals: expectedTotals() });
    expect(verify(await market.auditor.get(`${statement.path}/evidence`))).toEqual(VERIFIED);
    const invoices = await invoice(market, statement);
    expect(invoices.map(({ net }) => net)).toEqual(Object.values(statement.totals));
    for (const { number } of invoices) {
      const pdf = await market.analyst.download(`${SETTLEMENT}/invoices/${number}.pdf`);
      expect(pdf.toString('latin1', 0, 5)).toBe('%PDF-');
    }
  });
});
