import { Refusal, type CellContext, type CellType } from '../column';
import { textCell } from '../grid';
import { decimalMarkOf } from './number-text';
import { priceInPounds, wholeMegawatts } from './numbers';

function read<Value>(type: CellType<Value>, text: string, context: Partial<CellContext> = {}) {
  const nothingSaid = { note: '', title: '', rowZone: '', rowCurrency: '' };
  const value = type.read(textCell(text), { ...nothingSaid, ...context });
  return value instanceof Refusal ? value.code : value;
}

describe('a price', () => {
  it.each([
    ['121.5', '121.50'],
    ['121,5', '121.50'],
    ['0,125', '0.125'],
    ['-.1581', '-0.1581'],
    ['-0', '0.00'],
    ['+7', '7.00'],
    ['1,250.75', '1250.75'],
    ['1.250,75', '1250.75'],
    ['1\u202F250,75', '1250.75'],
    ["1'250.75", '1250.75'],
    ['1\u00A0250', '1250.00'],
    ['1,250,000', '1250000.00'],
    ['\u221212.25', '-12.25'],
    ['-£12.25', '-12.25'],
    ['£ -12.25', '-12.25'],
    ['(£12.25)', '-12.25'],
    ['12.25-', '-12.25'],
    ["'-12.25", '-12.25'],
    ['="80.10"', '80.10'],
    ['GBP 80', '80.00'],
    ['80,5 £/MWh', '80.50'],
    ['Â£80', '80.00'],
    ['８０．５', '80.50'],
    ['123456789012345678.91', '123456789012345678.91'],
  ])('%s is %s', (text, price) => expect(read(priceInPounds, text)).toBe(price));

  it.each([
    ['1,250', 'ambiguous-number'],
    ['1.250', 'ambiguous-number'],
    ['€80', 'wrong-unit'],
    ['80 USD', 'wrong-unit'],
    ['80p', 'wrong-unit'],
    ['£80/kWh', 'wrong-unit'],
    ...['n/a', '-', '.', '£', '12 50', '1,25,0', '1.2.3', '80-90', '--5', '(-5)', '(5', '5%', '<5']
      .concat(['1.25E+03', '120²', '1k', '0x10'])
      .map((text) => [text, 'not-a-number']),
  ])('%s is refused as %s', (text, code) => expect(read(priceInPounds, text)).toBe(code));

  it.each<[string, Partial<CellContext>, string]>([
    ['1,250', { decimalMark: '.' }, '1250.00'],
    ['1,250', { decimalMark: ',' }, '1.25'],
    ['1.250', { decimalMark: ',' }, '1250.00'],
    ['80', { rowCurrency: 'GBP' }, '80.00'],
    ['80', { rowCurrency: 'EUR' }, 'wrong-unit'],
    ['80', { title: 'All prices in EUR' }, 'wrong-unit'],
    ['80', { title: 'Prices from our European desk' }, '80.00'],
  ])('%s with %j gives %s', (text, context, expected) => {
    expect(read(priceInPounds, text, context)).toBe(expected);
  });
});

describe('whole MW', () => {
  it.each<[string, Partial<CellContext>, number | string]>([
    ['0', {}, 0],
    ['600.0', {}, 600],
    ['600 MW', {}, 600],
    ['1,200', {}, 1200],
    ['1.200', { decimalMark: ',' }, 1200],
    ['1.200', {}, 'ambiguous-number'],
    ['1,200', { decimalMark: ',' }, 'not-whole'],
    ['75.9', {}, 'not-whole'],
    ['-5', {}, 'out-of-range'],
    ['1000001', {}, 'out-of-range'],
    ['600 MWh', {}, 'wrong-unit'],
    ['£600', {}, 'not-a-number'],
  ])('%s with %j gives %s', (text, context, expected) => {
    expect(read(wholeMegawatts, text, context)).toBe(expected);
  });
});

describe("a file's decimal mark", () => {
  it.each([
    [['80', '1,250', '12.5'], '.'],
    [['1,250,000'], '.'],
    [['1.250', '12,5'], ','],
    [['80', '1,250', '1 250'], undefined],
    [['12.5', '12,5'], undefined],
  ])('of %j is %s', (texts, mark) => expect(decimalMarkOf(texts.map(textCell))).toBe(mark));

  it("is not shown by a workbook's own numbers", () => {
    expect(decimalMarkOf([{ text: '12.5', isNumber: true }])).toBeUndefined();
  });
});
