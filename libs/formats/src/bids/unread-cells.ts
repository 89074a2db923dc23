import type { Fault } from '#domain';
import { cellPath, type Table } from '../table/find-table';
import { headingOf, headingsFor } from '../table/heading';
import { CURRENCY, ZONE } from '../table/read-rows';
import { indexesRead } from '../table/row-shape';

/** Words that change what a bid means, so that an extra column of them cannot be passed over. */
const QUALIFIERS = [
  [
    /^(utc|gmt|bst|ces?t)([+-][\d:]+)?$/i,
    'ambiguous-time',
    'is a time zone: head its column Time Zone',
  ],
  [
    /^(€|\$|eur(os?)?|usd|p|pence)( ?\/ ?[km]wh)$|^(€|\$|eur(os?)?|usd|pence)$|\/ ?kwh$/i,
    'wrong-unit',
    'is another unit: prices must be in £/MWh',
  ],
  [/^[kg]wh?$/i, 'wrong-unit', 'is another unit: volumes must be in MW'],
] as const;

const SPLIT_NUMBER = /^-?£?\d{1,3},\d{3}(\.\d+)?$|^-?£?\d+,\d\d?$/;
const NOTES = /note|comment|remark/i;

/** Makes the check of a bid's cells in the columns that are not read. */
export function unreadCellCheck(table: Table): (rowIndex: number) => Fault[] {
  const { grid, header, headerIndex } = table;
  const headings = header.map(({ text }) => headingOf(text));
  const context = [ZONE, CURRENCY].flatMap((column) => headingsFor(column, headings));
  const read = new Set([...indexesRead(table), ...context.map(({ index }) => index)]);
  const numeric = indexesRead(table, true);
  const shortest = grid.rows
    .slice(headerIndex + 1)
    .filter((cells) => numeric.every((index) => cells[index]?.text))
    .reduce((least, { length }) => Math.min(least, length), Infinity);

  return (rowIndex) =>
    (grid.rows[rowIndex] ?? []).flatMap(({ text }, index, cells): Fault[] => {
      if (read.has(index) || text === '') return [];
      const path = cellPath(table, rowIndex, index);
      const [, code, cause] = QUALIFIERS.find(([words]) => words.test(text)) ?? [];
      if (code) return [{ path, code, message: `is "${text}", which ${cause}` }];

      const joined = `${cells[index - 1]?.text ?? ''},${text}`;
      const isSplit =
        grid.delimiter === ',' &&
        numeric.includes(index - 1) &&
        SPLIT_NUMBER.test(joined) &&
        (cells.length > shortest || NOTES.test(header[index]?.text ?? ''));
      const message = `is "${text}", which may be the rest of ${joined}: write that number with a decimal point and no comma`;
      return isSplit ? [{ path, code: 'ambiguous-number', message }] : [];
    });
}
