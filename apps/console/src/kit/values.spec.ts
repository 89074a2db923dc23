import fc from 'fast-check';
import { inWords, sentenceOf } from '../api/problem';
import { pasteInto, splitPasted } from './cells';
import { formatMoney, formatNumber, readNumber } from './numbers';
import { formatDuration, formatPeriod, instantOf, readTime, writeTime } from './times';

describe('figures', () => {
  it.each([
    ['1234567.5', '£1,234,567.50'],
    ['-1.005', '−£1.01'],
    ['-0.004', '£0.00'],
    ['9007199254740993.01', '£9,007,199,254,740,993.01'],
    [null, '—'],
  ])('shows %s as %s', (amount, shown) => expect(formatMoney(amount)).toBe(shown));

  it.each([
    [' £1,250.50 ', '1250.50'],
    ['−.5', '-0.5'],
    ['300 MW', '300'],
    ['1,5', undefined],
    ['0,125', undefined],
    ['1.250,50', undefined],
    ['1e3', undefined],
    ['€50', undefined],
  ])('reads %j as %s', (text, figure) => expect(readNumber(text)).toBe(figure));

  it('reads back whatever it shows', () => {
    const amounts = fc.bigInt({ min: 1n, max: 10n ** 24n }).map((pounds) => `-${pounds}.07`);
    const readsBack = (amount) => readNumber(formatNumber(amount)) === amount;
    fc.assert(fc.property(amounts, readsBack), { seed: 7 });
  });
});

describe('times', () => {
  it.each([
    ['14/07/2027 17:00', 'UK', '2027-07-14T16:00:00Z'],
    ['2027-07-14 17:00', 'CET', '2027-07-14T15:00:00Z'],
    ['2027-07-14T17:00:00+02:00', 'UK', '2027-07-14T15:00:00Z'],
    ['2027-01-14 24:00', 'UK', '2027-01-15T00:00:00Z'],
    ['2027-10-31 01:30 bst', 'UK', '2027-10-31T00:30:00Z'],
  ] as const)('reads %s in %s time', (text, zone, instant) => {
    expect(readTime(text, zone)).toEqual({ instant });
  });

  it.each([
    ['2027-03-28 01:30', /skipped/],
    ['2027-10-31 01:30', /add BST or GMT/],
    ['2027-07-14 17:00 CET', /write CEST/],
    ['07/14/2027 17:00', /exists/],
    ['17:00', /such as/],
  ])('refuses %s', (text, fault) => expect(readTime(text, 'UK').fault).toMatch(fault));

  it('reads back, in either zone, each half hour written around a clock change', () => {
    for (const night of ['2027-03-27T22:00:00Z', '2027-10-30T22:00:00Z']) {
      for (let half = 0; half < 12; half++) {
        const instant = instantOf(Date.parse(night) + half * 1_800_000);
        expect(readTime(writeTime(instant, 'UK'), 'CET')).toEqual({ instant });
        expect(readTime(writeTime(instant, 'CET'), 'UK')).toEqual({ instant });
      }
    }
  });

  it('names both zones of a period in which the clocks change', () => {
    const period = { start: '2027-10-31T00:00:00Z', end: '2027-10-31T01:00:00Z' };
    expect(formatPeriod(period, 'UK')).toBe('Sun 31 Oct, 01:00 BST–01:00 GMT');
  });

  it('counts down in its two largest units', () => {
    expect([59_001, 11_100_000, 187_200_000].map(formatDuration)).toEqual([
      '1m 00s',
      '3h 05m',
      '2d 4h',
    ]);
  });
});

describe('pasted cells', () => {
  it('keeps empty cells, and what quotes hold', () => {
    expect(splitPasted('a\t\t"b\t""c"""\r\n\td\t\r\n')).toEqual([
      ['a', '', 'b\t"c"'],
      ['', 'd', ''],
    ]);
  });

  it('covers only its own cells, and adds the rows that it needs', () => {
    const rows = pasteInto([{ a: '1', b: '2' }], ['a', 'b'], { row: 0, column: 1 }, [['x'], ['y']]);
    expect(rows).toEqual([{ a: '1', b: 'x' }, { b: 'y' }]);
  });
});

describe('refusals', () => {
  it('names a field in words, and an instant in its zone', () => {
    const fault = {
      path: 'lots[2].volumeMw',
      code: '',
      message: 'is needed by 2027-07-14T16:00:00Z',
    };
    expect(sentenceOf(fault)).toBe('Lot 3, volume is needed by 14 Jul 2027, 17:00 BST.');
  });

  it('leaves what the user wrote alone', () => {
    const text = 'is "2027-07-14T16:00:00Z or someThing" in myFile.csv';
    expect(inWords(text)).toBe(text);
  });
});
