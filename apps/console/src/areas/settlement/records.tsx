import type { ReactNode } from 'react';
import { formatDate, formatMonth, formatNumber, MISSING, Period, Table, Time } from '../../kit';
import { wordsOf, type Column } from '../../kit';
import { isDate, isMonth } from './months';
import { DIRECTIONS, nameOfInput } from './words';

type Plain = string | number | boolean | null;
export type Flat = Partial<Record<string, Plain>>;

const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;
const DECIMAL = /^-?\d+(\.\d+)?$/;
const CODES: Partial<Record<string, string>> = {
  ...DIRECTIONS,
  neso: 'NESO',
  'day-ahead': 'Day-ahead',
  'long-term': 'Long-term',
};
/** The fields whose values are our own codes. Any other text is its author's, and stays as it is. */
const CODED = /(^|\.)(direction|operator|stage|state|side|imbalanceSign|undersubscribedPrice)$/;

export function nameOfField(path: string): string {
  return wordsOf(path.replace(/Mwh?$/, ''))
    .replace(/\b(gb|eur|gbp|tec|neso)\b/gi, (word) => word.toUpperCase())
    .trim();
}

export function unitOfField(path: string): string | undefined {
  return path.endsWith('Mwh') ? 'MWh' : path.endsWith('Mw') ? 'MW' : undefined;
}

const isFigure = (value: Plain | undefined) =>
  typeof value === 'number' || (typeof value === 'string' && DECIMAL.test(value));

export function contentOfField(path: string, value: Plain | undefined): ReactNode {
  if (value === undefined) return MISSING;
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'number') return formatNumber(value);
  if (INSTANT.test(value)) return <Time at={value} />;
  if (isDate(value)) return formatDate(value);
  if (isMonth(value)) return formatMonth(value);
  if (CODED.test(path)) return CODES[value] ?? nameOfInput(value);
  return DECIMAL.test(value) && !/auction|message/.test(path) ? formatNumber(value) : value;
}

/** A stored value as rows of plain fields. A ladder, or a message's outages, gives one for each. */
export function rowsOf(value: unknown, prefix = ''): Flat[] {
  if (Array.isArray(value)) return value.flatMap((each) => rowsOf(each, prefix));
  if (typeof value !== 'object' || value === null) return [{ [prefix]: value as Plain }];
  return Object.entries(value).reduce<Flat[]>(
    (rows, [name, inner]) => {
      const parts = rowsOf(inner, prefix ? `${prefix}.${name}` : name);
      if (parts.length === 0) return rows;
      return rows.flatMap((row) => parts.map((part) => ({ ...row, ...part })));
    },
    [{}],
  );
}

/** One column for a start and its end leaves room for the values. */
const PERIOD: Column<{ fields: Flat }> = {
  header: 'Period',
  kind: 'time',
  value: ({ fields }) => String(fields.start),
  cell: ({ fields: { start, end } }) => (
    <Period of={{ start: String(start), end: String(end) }} format="full" />
  ),
};

const hasPeriod = ({ fields: { start, end } }: { fields: Flat }) =>
  INSTANT.test(String(start)) && INSTANT.test(String(end));

/** Rows of any kind of market data, with a column for each field that they have. */
export function Records<Row extends { fields: Flat }>(props: {
  label: string;
  rows: readonly Row[];
  before?: readonly Column<Row>[];
  empty?: string;
  maxHeight?: number | string;
}) {
  const { rows, before = [], ...table } = props;
  const paths = [...new Set(rows.flatMap(({ fields }) => Object.keys(fields)))];
  const isTimed = rows.every(hasPeriod);
  const columns = paths.flatMap((path): Column<Row> | [] => {
    if (isTimed && path === 'start') return PERIOD;
    if (isTimed && path === 'end') return [];
    const isNumber = unitOfField(path) ?? rows.some(({ fields }) => isFigure(fields[path]));
    return {
      header: nameOfField(path),
      unit: unitOfField(path),
      kind: isNumber ? 'number' : 'text',
      value: ({ fields }) => (fields[path] === null ? null : fields[path]?.toString()),
      cell: ({ fields }) => contentOfField(path, fields[path]),
    };
  });
  return <Table {...table} rows={rows} columns={[...before, ...columns]} />;
}

export const recordsOf = (value: unknown) => rowsOf(value).map((fields) => ({ fields }));
