import { z } from 'zod';
import { hasField, ImpossibleRecord, isRecord, readRecords } from '../documents/records';
import { count, decimal, instant, isoDate, maybe, price } from '../documents/values';
import type { MarketFile } from '../market/market-file';
import { noData } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { readRemit } from './remit';
import { runOf, systemPricesFile } from './system-price';

const SYSTEM_PRICES = z.object({
  settlementDate: isoDate,
  settlementPeriod: count,
  startTime: maybe(instant),
  systemSellPrice: price,
  systemBuyPrice: price,
  netImbalanceVolume: maybe(decimal),
  createdDateTime: maybe(instant),
});

/** Elexon puts its records under `data`, except in a stream, which is a bare list. */
export function readElexonJson(json: unknown, options: ReadOptions): MarketFile | undefined {
  const records = isRecord(json) ? json.data : json;
  if (!Array.isArray(records)) return undefined;
  const have = (field: string): boolean => records.some((record) => hasField(record, field));
  if (have('systemBuyPrice')) return readSystemPrices(records, options);
  if (have('mrid')) return readRemit(records, options);
  if (records.length > 0) return undefined;

  const text = JSON.stringify(json);
  const isRemit = text.includes('REMIT') || (!text.includes('DISEBSP') && options.interconnector);
  return noData(isRemit ? 'outages' : 'imbalance-prices', "Elexon's reply is an empty list");
}

function readSystemPrices(records: readonly unknown[], options: ReadOptions): MarketFile {
  const warnings: string[] = [];
  const namedBy = ['settlementDate', 'settlementPeriod'];
  const source = { label: 'record', namedBy, schema: SYSTEM_PRICES, warnings };
  const rows = readRecords(records, source, (prices) => {
    const run = runOf(prices);
    if (!run) throw new ImpossibleRecord('its day has no such period');
    if ((prices.startTime ?? run.row.start) === run.row.start) return [run];
    throw new ImpossibleRecord(`its startTime is not ${run.row.start}, when that period starts`);
  });
  return systemPricesFile({ rows, warnings }, options);
}
