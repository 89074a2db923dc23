import { isDeepStrictEqual } from 'node:util';
import { isBefore } from '#domain';
import { sortedByTime, type MarketRow } from './market-file';

/** The fields that say what a row is about, in whichever kind has them. */
const SUBJECT = [
  'zone',
  'exchange',
  'auction',
  'interconnector',
  'operator',
  'direction',
  'stage',
  'gate',
  'month',
  'date',
];

export function subjectOf(row: MarketRow): string {
  const fields: Record<string, unknown> = { ...row };
  return JSON.stringify(SUBJECT.map((name) => fields[name]));
}

export interface Overlaps<Row> {
  /** In time order, with no two about the same thing at the same time, and none that clashes. */
  rows: Row[];
  /** Rows that were dropped or shortened, because an earlier one says the same. */
  repeats: Row[];
  clashes: { row: Row; earlier: Row }[];
}

export function resolveOverlaps<Row extends MarketRow>(all: readonly Row[]): Overlaps<Row> {
  const { repeats, clashes }: Omit<Overlaps<Row>, 'rows'> = { repeats: [], clashes: [] };
  const kept = new Map<Row, Row>();
  const reachingFurthest = new Map<string, Row>();
  for (const row of sortedByTime(all)) {
    const subject = subjectOf(row);
    const earlier = reachingFurthest.get(subject);
    const rest = earlier ? partAfter(row, earlier) : row;
    if (rest) reachingFurthest.set(subject, row);
    if (!earlier || rest === row) {
      kept.set(row, row);
    } else if (kept.has(earlier) && saySame(row, earlier)) {
      repeats.push(row);
      if (rest) kept.set(row, rest);
    } else {
      kept.delete(earlier);
      if (!saySame(row, earlier)) clashes.push({ row, earlier });
    }
  }
  return { rows: sortedByTime([...kept.values()]), repeats, clashes };
}

function partAfter<Row extends MarketRow>(row: Row, earlier: Row): Row | undefined {
  if (!('start' in row && 'start' in earlier)) return undefined;
  if (!isBefore(row.start, earlier.end)) return row;
  return isBefore(earlier.end, row.end) ? { ...row, start: earlier.end } : undefined;
}

/** The same energy over another interval is another value. */
function saySame(row: MarketRow, other: MarketRow): boolean {
  const timeless = 'volumeMwh' in row ? {} : { start: '', end: '' };
  return isDeepStrictEqual({ ...row, ...timeless }, { ...other, ...timeless });
}
