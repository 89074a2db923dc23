import { parseIcfCase } from './case';
import { valueIcf } from './value-icf';

const year = (n: number) => ({ start: `${n}-01-01`, end: `${n}-12-31` });
const day = (date: string) => ({ start: date, end: date });

function value(changes) {
  const usual = { amount: '1000.00', measurement: year(2021), settlement: year(2022) };
  return valueIcf(parseIcfCase({ kind: 'icf', ...usual, ...changes }));
}

// The measurement median is 2 July 2021.
// prettier-ignore
it.each([
  // rule                                    changes                                                    x        icf
  ['the rate is 3.88% unless stated',        {},                                                        '1.00',  '1038.80'],
  ['it compounds',                           { settlement: year(2023) },                                '2.00',  '1079.11'],
  ['the gap is rounded before it is used',   { odr: '0.21', settlement: day('2022-01-01') },            '0.50',  '1100.00'],
  ['1.5 days round to no gap',               { settlement: { start: '2021-07-03', end: '2021-07-04' } }, '0.00', '1000.00'],
  ['2 days round to a hundredth',            { odr: 0, settlement: day('2021-07-04') },                 '0.01',  '1000.00'],
  ['a day back is not minus zero',           { settlement: day('2021-07-01') },                         '0.00',  '1000.00'],
  ['half a penny rounds away from zero',     { odr: '0.1', amount: '-0.05' },                           '1.00',  '-0.06'],
  ['also when discounted',                   { odr: '0.2', amount: '0.03', settlement: year(2020) },    '-1.00', '0.03'],
])('%s', (_, changes, x, icf) => {
  expect(value(changes)).toEqual({ x, icf, working: expect.anything() });
});

it('reconciles the rounded final value, and shows its working', () => {
  const reconciliation = { provisional: '1000.00', ...year(2024) };
  expect(value({ amount: '1000.004', odr: '0.1', reconciliation })).toMatchObject({
    icf: '1100.00',
    y: '2.00',
    reconciliation: '121.00',
    working: {
      calculation: expect.stringContaining('(1 + 0.1)^2.00 × (1100.00 - 1000.00) = 121.00'),
      medians: { settlement: '2022-07-02', reconciliation: '2024-07-01T12:00' },
      factors: { icf: '1.100000000000', reconciliation: '1.210000000000' },
    },
  });
});

it.each([
  ['odr', { odr: -1 }],
  ['odr', { odr: '3.88' }],
  ['amount', { amount: undefined }],
  ['settlement.start', { settlement: { start: '2022-02-30', end: '2022-12-31' } }],
  ['settlement.end', { settlement: { start: '2022-04-01', end: '2022-03-31' } }],
  ['reconciliation.provisional', { reconciliation: year(2024) }],
  ['40 digits', { odr: 1, settlement: year(2999) }],
  ['40 digits', { odr: `-0.${'9'.repeat(39)}`, amount: 0, settlement: day('1000-03-01') }],
])('refuses a case for %s', (words, changes) => {
  const message = expect.stringContaining(words);
  expect(() => value(changes)).toThrow(expect.objectContaining({ code: 'invalid-case', message }));
});
