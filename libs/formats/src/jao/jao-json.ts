import { hasField, isRecord } from '../documents/records';
import type { MarketFile } from '../market/market-file';
import { noData } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { readBids } from './bids';
import { readResults } from './results';

export function readJaoJson(json: unknown, options: ReadOptions): MarketFile | undefined {
  if (isRecord(json) && typeof json.message === 'string' && /^no data found/i.test(json.message)) {
    const kind = options.auction ? 'capacity-bids' : 'capacity-results';
    return noData(kind, `JAO says "${json.message}"`);
  }
  const records: unknown[] = [json].flat();
  const have = (field: string): boolean => records.some((record) => hasField(record, field));
  if (have('identification') && have('marketPeriodStart')) return readResults(records, options);
  return have('productIdentification') && have('quantity') ? readBids(records, options) : undefined;
}
