import fc from 'fast-check';
import { monthlyChargesOf } from './monthly-charges';

const between = (start, end) => ({ start, end });
const YEAR = between('2026-12-31T23:00:00Z', '2027-12-31T23:00:00Z');
const FIRST_QUARTER = between('2026-12-31T23:00:00Z', '2027-03-31T22:00:00Z');
const amountsOf = (product, interval, ...blocks) =>
  monthlyChargesOf({
    product,
    ...interval,
    blocks: blocks.map((block) => ({ ...interval, ...block })),
  }).map(({ month, amount }) => `${month} ${amount}`);

it('spreads a quarter evenly, with the remainder in its last month', () => {
  // 2,159 hours, as the clocks go forward. × 7 MW × 1.01 = 15,264.13, and a third is 5,088.0433.
  expect(amountsOf('quarterly', FIRST_QUARTER, { volumeMw: 7, price: '1.01' })).toEqual([
    ...['2027-01 5088.04', '2027-02 5088.04', '2027-03 5088.05'],
  ]);
});

it('charges only for what a reduction period leaves, and still in equal instalments', () => {
  // January is reduced to nothing and February to 4 MW: 672 × 4 + 743 × 10 = 10,118 MWh.
  const february = { ...between('2027-01-31T23:00:00Z', '2027-02-28T23:00:00Z'), volumeMw: 4 };
  const march = { start: february.end, volumeMw: 10 };
  const blocks = [february, march].map((block) => ({ ...block, price: '1.00' }));
  expect(amountsOf('quarterly', FIRST_QUARTER, ...blocks)).toEqual([
    ...['2027-01 3372.66', '2027-02 3372.66', '2027-03 3372.68'],
  ]);
});

it('charges a week to each CET month by its hours there', () => {
  // 29 March to 4 April: 72 hours and 96.
  const week = between('2027-03-28T22:00:00Z', '2027-04-04T22:00:00Z');
  expect(amountsOf('weekly', week, { volumeMw: 10, price: '2.00' })).toEqual([
    ...['2027-03 1440.00', '2027-04 1920.00'],
  ]);
});

it("has twelve instalments that sum to a year's price", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 2000 }), fc.nat(9999), (volumeMw, cents) => {
      const amounts = amountsOf('yearly', YEAR, { volumeMw, price: (cents / 100).toFixed(2) });
      const paid = amounts.map((text) => Number(text.slice(8).replace('.', '')));
      const last = paid.pop();
      expect(paid).toEqual(Array(11).fill(Math.floor((8760 * volumeMw * cents) / 12)));
      expect(11 * paid[0] + last).toBe(8760 * volumeMw * cents);
    }),
    { seed: 12, numRuns: 30 },
  );
});
