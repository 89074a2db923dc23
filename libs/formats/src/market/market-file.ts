import { msOf, type MarketKind, type MarketRows, type OutageMessage } from '#domain';

interface FileOfKind<Kind extends MarketKind> {
  kind: Kind;
  rows: MarketRows[Kind][];
  warnings: string[];
  /** Of REMIT only: the latest revision of each message about a link. */
  messages?: Kind extends 'outages' ? OutageMessage[] : never;
}

export type MarketFileOf<Kind extends MarketKind> = { [Each in Kind]: FileOfKind<Each> }[Kind];

/** A file of market data, where the kind tells the type of the rows. */
export type MarketFile = MarketFileOf<MarketKind>;

export type MarketRow = MarketRows[MarketKind];

/** The instant, month or date at which a row begins. */
export function timeOf(row: MarketRow): string {
  if ('start' in row) return row.start;
  return 'month' in row ? row.month : row.date;
}

/** Rows that begin together keep their order. */
export function sortedByTime<Row extends MarketRow>(rows: readonly Row[]): Row[] {
  return rows
    .map((row) => ({ row, ms: msOf(timeOf(row)) }))
    .sort((a, b) => a.ms - b.ms)
    .map(({ row }) => row);
}
