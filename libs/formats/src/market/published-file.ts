import { DAY_MS, MAX_INTERVAL_DAYS, msOf, type MarketKind, type MarketRows } from '#domain';
import type { ReadOptions } from '../read-options';
import { doubtsAbout } from './doubts';
import { naming } from './naming';
import { timeOf, type MarketFile, type MarketFileOf } from './market-file';
import { refuseAuctionOfDayAhead, refuseContradictions } from './option-checks';
import { tidyRows } from './tidy-rows';

const MAX_WARNINGS = 200;

export interface Read<Row> {
  rows: readonly Row[];
  warnings: readonly string[];
}

function isTooLong(row: MarketRows[MarketKind]): boolean {
  return 'start' in row && msOf(row.end) - msOf(row.start) > MAX_INTERVAL_DAYS * DAY_MS;
}

/** The last step for every publisher: holds the rows against the options, and tidies them. */
export function publishedFile<Kind extends MarketKind>(
  kind: Kind,
  read: Read<MarketRows[Kind]>,
  options: ReadOptions,
): MarketFileOf<Kind> {
  refuseAuctionOfDayAhead(kind, options);
  refuseContradictions(read.rows, options);
  const { exchange } = options;
  const takesExchange = kind === 'day-ahead-prices' || kind === 'intraday-prices';
  const named =
    takesExchange && exchange ? read.rows.map((row) => ({ ...row, exchange })) : read.rows;
  // A cable can be out for years, and an outage costs the same however long it is.
  const tooLong = new Set(kind === 'outages' ? [] : named.filter(isTooLong));
  const { rows, repeats, clashes } = tidyRows(
    kind,
    named.filter((row) => !tooLong.has(row)),
  );

  const warnings = read.warnings.slice(0, MAX_WARNINGS);
  if (read.warnings.length > MAX_WARNINGS) {
    warnings.push(`${read.warnings.length - MAX_WARNINGS} more warnings are not shown`);
  }
  const clashing = clashes.map(({ row }) => timeOf(row));
  warnings.push(
    ...naming('Read once, as the file has duplicates at', repeats.map(timeOf)),
    ...naming('Left out, as the file gives different values for the same time', clashing),
    ...naming(
      `Left out, as it spans more than ${MAX_INTERVAL_DAYS} days from`,
      [...tooLong].map(timeOf),
    ),
    ...doubtsAbout(rows),
  );
  if (rows.length + warnings.length === 0) warnings.push('The file holds no data');
  return { kind, rows, warnings };
}

/** A publisher's way of saying that it has nothing for the request. */
export function noData(kind: MarketKind, reply: string): MarketFile {
  const empty = { rows: [], warnings: [`No data: ${reply}`] };
  return kind === 'outages' ? { kind, ...empty, messages: [] } : { kind, ...empty };
}
