import { Decimal } from '#domain';
import { naming } from './naming';
import type { MarketRow } from './market-file';

/** Warnings about values that are possible, but more likely a mistake. */
export function doubtsAbout(rows: readonly MarketRow[]): string[] {
  const inverted = rows.flatMap((row) =>
    'eurPerGbp' in row && new Decimal(row.eurPerGbp).lt(1) ? [row.month] : [],
  );
  const foreign = rows.flatMap((row) =>
    'zone' in row && row.currency !== (row.zone === 'GB' ? 'GBP' : 'EUR')
      ? [`${row.zone} in ${row.currency}`]
      : [],
  );
  return [
    ...naming('A rate below 1 may be pounds per euro, and not euros per pound', inverted),
    ...naming('Settlement takes GB prices in GBP and all others in EUR, but the file has', foreign),
  ];
}
