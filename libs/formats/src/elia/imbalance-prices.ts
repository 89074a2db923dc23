import { z } from 'zod';
import { MINUTE_MS, msOf, type ImbalancePrice } from '#domain';
import { hasField, ImpossibleRecord, isRecord, readRecords } from '../documents/records';
import { decimal, instant, maybe, name, price } from '../documents/values';
import { stateWhenShortBy, twoPrices } from '../market/imbalance';
import { naming } from '../market/naming';
import type { MarketFile } from '../market/market-file';
import { noData, publishedFile } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { intervalOf } from '../table/cells/wall-clock';

const QUARTER_MS = 15 * MINUTE_MS;

const RECORD = z.object({
  datetime: instant,
  resolutioncode: maybe(name),
  qualitystatus: maybe(name),
  /** Positive where the system is long: the opposite of Elexon's sign. */
  systemimbalance: maybe(decimal),
  imbalanceprice: maybe(price),
  /** Data set ods047 has these two in place of the one price. */
  positiveimbalanceprice: maybe(price),
  negativeimbalanceprice: maybe(price),
});
type EliaRecord = z.infer<typeof RECORD>;

export function readEliaJson(json: unknown, options: ReadOptions): MarketFile | undefined {
  const total = isRecord(json) ? json.total_count : undefined;
  const records = isRecord(json) ? json.results : json;
  if (!Array.isArray(records)) return undefined;
  if (records.length === 0 && total !== undefined)
    return noData('imbalance-prices', "Elia's reply has no records");
  const have = (field: string): boolean => records.some((record) => hasField(record, field));
  if (!have('imbalanceprice') && !have('negativeimbalanceprice')) return undefined;

  const warnings: string[] = [];
  if (typeof total === 'string' && Number(total) > records.length) {
    warnings.push(`The reply is one page, with ${records.length} of ${total} records`);
  }
  const source = { label: 'record', namedBy: ['datetime'], schema: RECORD, warnings };
  const read = readRecords(records, source, (record) => [{ record, row: priceOf(record) }]);
  const provisional = read.filter(({ record }) => /^no/i.test(record.qualitystatus ?? ''));
  warnings.push(
    ...naming(
      'Not yet validated by Elia',
      provisional.map(({ row }) => row.start),
    ),
  );
  const isPerMinute = have('quarterhour') || isEveryMinute(read.map(({ record }) => record));
  const kept = isPerMinute ? lastMinutes(read, warnings) : onQuarters(read, warnings);
  return publishedFile('imbalance-prices', { rows: kept.map(({ row }) => row), warnings }, options);
}

interface Priced {
  record: EliaRecord;
  /** For the quarter hour that the record lies in. */
  row: ImbalancePrice;
}

function priceOf(record: EliaRecord): ImbalancePrice {
  const deficitPrice = record.imbalanceprice ?? record.negativeimbalanceprice;
  const surplusPrice = record.imbalanceprice ?? record.positiveimbalanceprice;
  if (!deficitPrice || !surplusPrice) throw new ImpossibleRecord('its price is empty');
  return {
    zone: 'BE',
    ...intervalOf(msOf(record.datetime) - msIntoQuarter(record), 15),
    ...twoPrices(deficitPrice, surplusPrice),
    currency: 'EUR',
    ...stateWhenShortBy(record.systemimbalance?.neg()),
  };
}

function msIntoQuarter({ datetime }: EliaRecord): number {
  return msOf(datetime) % QUARTER_MS;
}

/** A request may select only the time and the price, which leaves the spacing as the only sign. */
function isEveryMinute(records: readonly EliaRecord[]): boolean {
  if (records.some(({ resolutioncode }) => resolutioncode === 'PT1M')) return true;
  return records.filter(msIntoQuarter).length * 2 > records.length;
}

/** Each minute of ods161 estimates its whole quarter hour so far, so only the last one counts. */
function lastMinutes(read: readonly Priced[], warnings: string[]): Priced[] {
  const last = read.filter(({ record }) => msIntoQuarter(record) === QUARTER_MS - MINUTE_MS);
  const finished = new Set(last.map(({ row }) => row.start));
  const unfinished = read.map(({ row }) => row.start).filter((start) => !finished.has(start));
  warnings.push(
    "These are Elia's estimates per minute (ods161): each quarter hour takes that of its last minute. The settled prices are in ods134",
  );
  warnings.push(...naming('Left out, as the last minute is missing', unfinished));
  return last;
}

function onQuarters(read: readonly Priced[], warnings: string[]): Priced[] {
  const strays = read
    .filter(({ record }) => msIntoQuarter(record))
    .map(({ record }) => record.datetime);
  warnings.push(...naming('Left out, as not on a quarter hour', strays));
  return read.filter(({ record }) => !msIntoQuarter(record));
}
