import fc from 'fast-check';
import { Decimal } from '#domain';
import { clearUnits } from '../results/clear-units';
import { coveredBids, exposureOf } from './exposure';

const APRIL = { start: '2040-03-31T22:00:00Z', end: '2040-04-30T22:00:00Z' };
const QUARTER = { start: APRIL.start, end: '2040-06-30T22:00:00Z' };
const OUTAGE = { start: '2040-04-10T00:00:00Z', end: '2040-04-10T20:00:00Z' };
const FIRST = { start: '2040-04-01T00:00:00Z', end: '2040-04-01T00:15:00Z' };
const SECOND = { start: FIRST.end, end: '2040-04-01T00:30:00Z' };

const termsOf = (changes = {}) => {
  return {
    product: 'monthly',
    ...APRIL,
    reservePrice: '0.00',
    reductions: [],
    returnedMw: 0,
    ...changes,
  };
};
const ladder = (unit, ...steps) => steps.map(([volumeMw, price]) => ({ ...unit, volumeMw, price }));

it.each([
  ['the middle of a ladder', {}, ladder(APRIL, [10, '1.00'], [10, '10.00'], [20, '4.00']), '86400'],
  [
    'nothing below the reserve',
    { reservePrice: '2.00' },
    ladder(APRIL, [1, '2.00'], [9, '1.99']),
    '1440',
  ],
  [
    'a third of a quarter',
    { product: 'quarterly', ...QUARTER },
    ladder(QUARTER, [10, '1.00']),
    '7280',
  ],
  [
    'what a reduction leaves',
    { reductions: [{ ...OUTAGE, offeredMw: 4 }] },
    ladder(APRIL, [10, '1.00']),
    '7080',
  ],
  [
    'each quarter hour',
    { product: 'intraday' },
    [...ladder(FIRST, [10, '2.00']), ...ladder(SECOND, [3, '1.00'])],
    '5.75',
  ],
])('counts %s', (_, terms, bids, expected) => {
  expect(exposureOf(bids, termsOf(terms)).toFixed()).toBe(expected);
});

const stepsIn = (unit) =>
  fc
    .array(
      fc.record({
        volumeMw: fc.integer({ min: 1, max: 20 }),
        cents: fc.integer({ min: 0, max: 8 }),
      }),
      { maxLength: 5 },
    )
    .map((steps) =>
      ladder(unit, ...steps.map(({ volumeMw, cents }) => [volumeMw, (cents * 0.37).toFixed(2)])),
    );

it('drops the same bids as dropping the cheapest one at a time', () => {
  const terms = termsOf({ product: 'intraday' });
  const property = fc.property(
    stepsIn(FIRST),
    stepsIn(SECOND),
    fc.integer({ min: -5, max: 40 }),
    (a, b, limit) => {
      const kept = [...a, ...b];
      while (exposureOf(kept, terms).gt(Math.max(0, limit))) {
        const lowest = Math.min(...kept.map(({ price }) => Number(price)));
        kept.splice(
          kept.findLastIndex(({ price }) => Number(price) === lowest),
          1,
        );
      }
      expect(coveredBids([...a, ...b], terms, new Decimal(limit))).toEqual(kept);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 300 });
});

it('lets no winner owe more than its limit, or hold more than a reduction leaves', () => {
  const entrant = fc.record({ bids: stepsIn(APRIL), limit: fc.integer({ min: 0, max: 60_000 }) });
  const volume = fc.integer({ min: 0, max: 100 });
  const property = fc.property(
    fc.array(entrant, { maxLength: 4 }),
    volume,
    volume,
    (sets, offeredMw, leftMw) => {
      const reductions = [{ ...OUTAGE, offeredMw: leftMw }];
      const auction = termsOf({ units: [{ ...APRIL, offeredMw }], reductions, excluded: [] });
      const { bidders } = clearUnits(
        auction,
        sets.map(({ bids, limit }, n) => ({
          participant: `P${n}`,
          byDefault: false,
          creditLimit: new Decimal(limit),
          bids,
        })),
      );
      for (const { amount, creditLimit } of bidders)
        expect(+amount).toBeLessThanOrEqual(+creditLimit);
      const inOutage = bidders
        .flatMap(({ blocks }) => blocks)
        .filter(({ start, end }) => start <= OUTAGE.start && end > OUTAGE.start);
      expect(inOutage.reduce((total, { volumeMw }) => total + volumeMw, 0)).toBeLessThanOrEqual(
        Math.min(leftMw, offeredMw),
      );
    },
  );
  fc.assert(property, { seed: 6, numRuns: 200 });
});
