import { writeCsv } from './csv';

it.each([
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['-1+1', "'-1+1"],
  ['+44', "'+44"],
  ['a;=1+1', '"a;=1+1"'],
  ['say "hello", twice\n', '"say ""hello"", twice\n"'],
  ['-12.50', '-12.50'],
  [-3, '-3'],
  [null, ''],
])('writes %p as %s', (cell, text) => {
  expect(writeCsv({ A: () => cell, B: () => 0 }, [{}])).toBe(`A,B\n${text},0\n`);
});
