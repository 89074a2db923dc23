import fc from 'fast-check';
import { Decimal, penceOf } from '#domain';
import { hourlyPenceOf } from './pence';
import { sortedBy } from './radix-sort';

const MOST = 10 ** 14 - 1;
const pence = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -MOST, max: MOST }));
const priceOf = (whole: number) => new Decimal(whole).div(100).toFixed(2);

it('sorts any prices, and keeps the order of equals', () => {
  const property = fc.property(fc.array(pence, { maxLength: 60 }), (keys) => {
    const given = [...keys.keys()].reverse();
    expect([...sortedBy(Int32Array.from(given), Float64Array.from(keys))]).toEqual(
      given.toSorted((a, b) => keys[a] - keys[b]),
    );
  });
  fc.assert(property, { seed: 9, numRuns: 500 });
});

it('reads and sums any prices exactly', () => {
  const trades = fc.array(fc.tuple(pence, fc.integer({ min: 1, max: 1_000_000 })));
  const property = fc.property(trades, (given) => {
    for (const [whole] of given) expect(penceOf(priceOf(whole))).toBe(whole);
    expect(
      hourlyPenceOf(given.map(([whole, volumeMw]) => ({ price: priceOf(whole), volumeMw }))),
    ).toBe(given.reduce((total, [whole, mw]) => total + BigInt(whole) * BigInt(mw), 0n));
  });
  fc.assert(property, { seed: 9, numRuns: 500 });
});
