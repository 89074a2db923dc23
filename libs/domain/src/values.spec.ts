import { changesOf, Decimal, formatMoney, intervalOfMonth, monthOf } from './index';
import { parseBidPrice, parseDecimal, parseInstant, penceOf } from './index';

it.each([
  ['2027-07-14T18:00:00+01:00', '2027-07-14T17:00:00Z'],
  ['2027-07-14 17:00:00+00:00', '2027-07-14T17:00:00Z'],
  ['2027-07-14T17:00Z', '2027-07-14T17:00:00Z'],
  ['2027-07-14T17:00:00.250Z', '2027-07-14T17:00:00.250Z'],
  ['2027-07-14T17:00:00', undefined],
  ['2027-02-30T17:00:00Z', undefined],
  ['2027-07-14T25:00:00Z', undefined],
  ['2027-07-14', undefined],
  [1815584400000, undefined],
])('reads the instant %p as %p', (text, instant) => {
  expect(parseInstant(text)).toBe(instant);
});

it.each([
  ['121.5', '121.50', 12150],
  [0.07, '0.07', 7],
  ['-0.50', '-0.50', -50],
  ['-0', '0.00', 0],
  ['1.100', '1.10', 110],
])('reads the bid price %p as %s', (value, price, pence) => {
  expect([parseBidPrice(value), penceOf(price)]).toEqual([price, pence]);
});

it.each(['', ' 1', '1,5', '1e3', '0x10', 'NaN', Infinity, null, true, '9'.repeat(41)])(
  'does not take %p for a decimal',
  (value) => expect(parseDecimal(value)).toBeUndefined(),
);

it.each([
  ['2.675', '2.68'],
  ['-2.675', '-2.68'],
  ['-0.004', '0.00'],
])('rounds %s to %s', (value, money) => {
  expect(formatMoney(new Decimal(value))).toBe(money);
});

it('runs settlement months in UK time, across both clock changes', () => {
  expect([intervalOfMonth('2027-03'), intervalOfMonth('2027-10')]).toEqual([
    { start: '2027-03-01T00:00:00Z', end: '2027-03-31T23:00:00Z' },
    { start: '2027-09-30T23:00:00Z', end: '2027-11-01T00:00:00Z' },
  ]);
  expect(monthOf('2027-03-31T23:00:00Z')).toBe('2027-04');
});

it('lists only what a patch really changes', () => {
  const current = { mw: 1, price: '5.00', limits: [{ a: 1, b: 2 }] };
  expect(changesOf(current, { mw: 2, price: undefined, limits: [{ b: 2, a: 1 }] }, 'lot')).toEqual([
    { path: 'lot.mw', from: 1, to: 2 },
  ]);
});
