import type { MarketKind } from '#domain';
import { contradiction, OPTION_NAMES, type OptionName, type ReadOptions } from '../read-options';

export function refuseAuctionOfDayAhead(kind: MarketKind, { auction }: ReadOptions): void {
  if (kind === 'day-ahead-prices' && auction !== undefined) {
    throw contradiction('auction', auction, 'the file holds day-ahead prices, not intraday ones');
  }
}

/** An option that the rows have no field for is passed over. */
export function refuseContradictions(rows: readonly object[], options: ReadOptions): void {
  const named: readonly Partial<Record<OptionName, string>>[] = rows;
  for (const name of OPTION_NAMES) {
    const value = options[name];
    if (value === undefined) continue;
    const other = named.find((row) => (row[name] ?? value) !== value)?.[name];
    if (other !== undefined) throw contradiction(name, value, `the file is about ${other}`);
  }
}
