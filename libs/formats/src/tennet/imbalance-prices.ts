import { z } from 'zod';
import { isDate, msOf, type ImbalancePrice, type SystemState } from '#domain';
import { hasField, ImpossibleRecord, isRecord, readRecords } from '../documents/records';
import { count, list, maybe, name, price } from '../documents/values';
import type { XmlDocument } from '../documents/xml';
import { lookupTable } from '../lookup-table';
import { twoPrices } from '../market/imbalance';
import type { MarketFile } from '../market/market-file';
import { publishedFile } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { CENTRAL_EUROPE, instantsAt, periodOfDay } from '../table/cells/wall-clock';

const RECORD = z.object({
  DATE: name,
  PTU: count,
  PERIOD_FROM: maybe(name),
  TAKE_FROM_SYSTEM: price,
  FEED_INTO_SYSTEM: price,
  REGULATION_STATE: maybe(name),
});

/** TenneT regulates upward (1) when short. With none (0) or both ways (2) there is no one state. */
const STATES = lookupTable<SystemState>({ '1': 'deficit', '-1': 'surplus' });

export function readTennetXml(
  { root, content }: XmlDocument,
  options: ReadOptions,
): MarketFile | undefined {
  const prices = root === 'ImbalancePrice' ? content : isRecord(content) && content.ImbalancePrice;
  if (root !== 'ImbalancePrice' && !hasField(content, 'ImbalancePrice')) return undefined;
  const records = list.parse(isRecord(prices) ? prices.Record : undefined);
  const warnings: string[] = [];
  const source = { label: 'record', namedBy: ['DATE', 'PTU'], schema: RECORD, warnings };
  const rows = readRecords(records, source, (record) => [priceOf(record)]);
  return publishedFile('imbalance-prices', { rows, warnings }, options);
}

function priceOf(record: z.infer<typeof RECORD>): ImbalancePrice {
  const date = record.DATE.replace(/^(\d\d)\/(\d\d)\/(20\d\d)$/, '$3-$1-$2');
  if (!isDate(date)) throw new ImpossibleRecord('its date is not month/day/year');
  const interval = periodOfDay(CENTRAL_EUROPE, date, record.PTU, 15);
  if (!interval) throw new ImpossibleRecord('its day has no such quarter hour');
  const clockMs = Date.parse(`${date}T${record.PERIOD_FROM ?? ''}Z`);
  if (
    !Number.isNaN(clockMs) &&
    !instantsAt(CENTRAL_EUROPE, clockMs).includes(msOf(interval.start))
  ) {
    throw new ImpossibleRecord('its number does not fit its PERIOD_FROM');
  }
  const state = STATES[record.REGULATION_STATE ?? ''];
  const prices = twoPrices(record.TAKE_FROM_SYSTEM, record.FEED_INTO_SYSTEM);
  return { zone: 'NL', ...interval, ...prices, currency: 'EUR', ...(state && { state }) };
}
