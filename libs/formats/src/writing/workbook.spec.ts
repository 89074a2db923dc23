import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import type { CsvCell } from './csv';
import { sheetOf, writeWorkbook } from './workbook';

const COLUMNS = { Text: (cell: CsvCell) => cell, Amount: (cell: CsvCell) => cell };
const write = (cells: CsvCell[], name = 'Lines') =>
  writeWorkbook([sheetOf(name, COLUMNS, cells, ['Amount'])]);
const partsOf = (bytes: Buffer) => Object.values(unzipSync(bytes)).map((part) => strFromU8(part));

// prettier-ignore
it.each([
  // cell                as an amount
  ['-1200.50',           -1200.5],
  ['0.00',               0],
  [12.5,                 12.5],
  ['1234567890123.45',   1234567890123.45],
  ['12345678901234.56',  '12345678901234.56'],
  ['1e3',                '1e3'],
  ['blocked',            'blocked'],
  ['=1+1',               '=1+1'],
  ['<Łódź & "Co">',      '<Łódź & "Co">'],
])('writes %j as it is, or as the amount %j', async (cell, amount) => {
  const bytes = await write([cell]);
  expect(await readWorkbook(bytes)).toEqual([{ sheet: 'Lines', data: [['Text', 'Amount'], [cell, amount]] }]);
  expect(partsOf(bytes).join()).not.toMatch(/<f[ >]/);
});

it('leaves a missing value empty, and shows an amount with its own decimals', async () => {
  const bytes = await write([null, '12.500']);
  expect((await readWorkbook(bytes))[0].data[1]).toEqual([null, null]);
  expect(partsOf(bytes).join()).toContain('formatCode="0.000"');
});

it('keeps within what a spreadsheet will open', async () => {
  const bytes = await write(['a\u0000\u000bb', 'c'.repeat(40_000)], `A/B: ${'x'.repeat(40)}`);
  const [{ sheet, data }] = await readWorkbook(bytes);
  expect(sheet).toBe(`A-B- ${'x'.repeat(26)}`);
  expect([data[1][0], String(data[2][0]).length]).toEqual(['ab', 32_767]);
});

it('writes several sheets, an empty one with its headings', async () => {
  const sheets = [sheetOf('One', COLUMNS, ['a'], []), sheetOf('Two', COLUMNS, [], [])];
  expect(await readWorkbook(await writeWorkbook(sheets))).toMatchObject([
    { sheet: 'One' },
    { sheet: 'Two', data: [['Text', 'Amount']] },
  ]);
});
