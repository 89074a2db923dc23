import fc from 'fast-check';
import { parseCapacitySplitCase } from './case';
import { splitCapacity } from './split';

const split = (given) =>
  splitCapacity(parseCapacitySplitCase({ kind: 'capacity-split', ...given }));
const ratiosOf = (percents) =>
  percents.map((percent, n) => ({ product: `product ${n}`, ratio: percent / 100 }));
const volumesOf = (products) => products.map(({ volumeMw }) => volumeMw);

/** The judge: counts up while one more MW still fits in the share. */
function shareNaively(totalMw, percents) {
  const shares = percents.slice(0, -1).map((percent) => {
    let mw = 0;
    while (100 * (mw + 1) <= percent * totalMw) mw += 1;
    return mw;
  });
  return [...shares, shares.reduce((left, mw) => left - mw, totalMw)];
}

const mw = fc.integer({ min: 0, max: 2000 });
const percents = fc.array(fc.integer({ min: 0, max: 100 }), { maxLength: 3 }).map((cuts) => {
  const edges = [0, ...cuts.sort((a, b) => a - b), 100];
  return edges.slice(1).map((edge, n) => edge - edges[n]);
});

it('agrees with counting, and neither makes nor loses a MW', () => {
  const month = fc.record({ ntcMw: mw, allocatedMw: mw, returnedMw: mw });
  fc.assert(
    fc.property(mw, percents, month, percents, (yearlyNtcMw, yearly, given, monthly) => {
      const result = split({
        yearlyNtcMw,
        yearlyRatios: ratiosOf(yearly),
        month: { ...given, ratios: ratiosOf(monthly) },
      });
      const { offeredMw, excessMw, products } = result.month;
      expect(volumesOf(result.yearly)).toEqual(shareNaively(yearlyNtcMw, yearly));
      expect(volumesOf(products)).toEqual(shareNaively(offeredMw, monthly));
      expect(offeredMw - excessMw).toBe(given.ntcMw - given.allocatedMw + given.returnedMw);
      expect(Math.min(offeredMw, excessMw)).toBe(0);
    }),
    { seed: 52, numRuns: 500 },
  );
});

it('takes 29% of 100 MW as 29, where a float gives 28', () => {
  const { yearly } = split({ yearlyNtcMw: 100, yearlyRatios: ratiosOf([29, 71]) });
  expect(volumesOf(yearly)).toEqual([29, 71]);
});

it.each([
  [ratiosOf([60, 39]), 'must sum to 1, not 0.99'],
  [[], 'must sum to 1, not 0'],
  [ratiosOf([120, -20]), 'must be from 0 to 1'],
  [[{ product: 'yearly', ratio: 'half' }], 'must be a decimal'],
  [Array(2).fill({ product: 'yearly', ratio: '0.5' }), 'is used twice'],
])('refuses the ratios %j', (yearlyRatios, message) => {
  expect(() => split({ yearlyNtcMw: 100, yearlyRatios })).toThrow(message);
});
