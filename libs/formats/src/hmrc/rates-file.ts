import type { MarketRows } from '#domain';
import type { MarketFile } from '../market/market-file';
import { publishedFile, type Read } from '../market/published-file';
import type { ReadOptions } from '../read-options';

export type Rate = MarketRows['exchange-rates'];

/** Older files list the euro under each country, which is no cause for a warning. */
export function ratesFile({ rows, warnings }: Read<Rate>, options: ReadOptions): MarketFile {
  const distinct = new Map(rows.map((rate) => [`${rate.month} ${rate.eurPerGbp}`, rate]));
  const none = rows.length === 0 ? ['The file has no rate for the euro'] : [];
  const read = { rows: [...distinct.values()], warnings: [...none, ...warnings] };
  return publishedFile('exchange-rates', read, options);
}

/** The month that runs from one date to the other, if one does. */
export function wholeMonth(first: string, last: string): string | undefined {
  const month = first.slice(0, 7);
  return first.endsWith('-01') && last.startsWith(month) ? month : undefined;
}
