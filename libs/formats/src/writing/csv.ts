import { stringify } from 'csv-stringify/sync';

/** Null is a missing value, and gives an empty cell. */
export type CsvCell = string | number | null;
export type CsvColumns<Row> = Readonly<Record<string, (row: Row) => CsvCell>>;

const NEGATIVE_DECIMAL = /^-\d+(\.\d+)?$/;
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** A spreadsheet would run text that starts like a formula, so it is marked as text. */
function inert(cell: CsvCell): CsvCell {
  const isFormula = typeof cell === 'string' && FORMULA.test(cell) && !NEGATIVE_DECIMAL.test(cell);
  return isFormula ? `'${cell}` : cell;
}

export function writeCsv<Row>(columns: CsvColumns<Row>, rows: readonly Row[]): string {
  const cells = rows.map((row) => Object.values(columns).map((cellOf) => inert(cellOf(row))));
  // Where the list separator is a semicolon, an unquoted one would start a new cell.
  return stringify([Object.keys(columns), ...cells], { quoted_match: /[;\t\r]/ });
}
