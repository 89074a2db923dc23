import { hasField, isRecord } from './documents/records';
import type { XmlDocument } from './documents/xml';
import { readElexonJson } from './elexon/elexon-json';
import { readEliaJson } from './elia/imbalance-prices';
import { isEntsoe, readEntsoe } from './entsoe/entsoe-xml';
import { readBankHolidaysJson } from './gov-uk/bank-holidays';
import { readHmrcXml } from './hmrc/rates-xml';
import { readJaoJson } from './jao/jao-json';
import type { MarketFile } from './market/market-file';
import { noData } from './market/published-file';
import { readNordPoolJson } from './nord-pool/prices';
import type { ReadOptions } from './read-options';
import { refusedFile } from './table/unreadable-file';
import { readTennetXml } from './tennet/imbalance-prices';

/** Each gives `undefined` for a document that is not its publisher's. */
const JSON_READERS = [
  readElexonJson,
  readJaoJson,
  readEliaJson,
  readNordPoolJson,
  readBankHolidaysJson,
];

const ERROR_FIELDS = ['error_code', 'error', 'status', 'title', 'message', 'detail', 'errors'];
const MAX_QUOTED_LENGTH = 500;

export function readJson(json: unknown, options: ReadOptions): MarketFile {
  if (Array.isArray(json) && json.length === 0) {
    // JAO's bids and Elexon's stream of messages both come as a bare list.
    return noData(options.auction ? 'capacity-bids' : 'outages', 'the reply is an empty list');
  }
  for (const read of JSON_READERS) {
    const file = read(json, options);
    if (file) return file;
  }
  const fields = ERROR_FIELDS.filter((field) => hasField(json, field));
  if (isRecord(json) && fields.length > 0) {
    const texts = fields
      .map((field) => json[field])
      .map((value) => (typeof value === 'string' ? value : JSON.stringify(value)));
    const text = texts.join(': ').slice(0, MAX_QUOTED_LENGTH);
    throw refusedFile('error-reply', `is an error reply, not data: ${text}`);
  }
  const message =
    'is JSON, but not a reply of Elexon, JAO, Elia, Nord Pool or GOV.UK that Tieline reads';
  throw refusedFile('unrecognised-file', message);
}

/** ENTSO-E packs several documents in one archive. Any other comes alone. */
export function readXml(documents: readonly XmlDocument[], options: ReadOptions): MarketFile {
  if (documents.every(isEntsoe)) return readEntsoe(documents, options);
  const [document, another] = documents;
  if (!document || another) {
    throw refusedFile('several-tables', 'is an archive of several files: unpack it, and send each');
  }
  const file = readHmrcXml(document, options) ?? readTennetXml(document, options);
  if (file) return file;
  const message = `is XML with the root <${document.root}>, not market data of ENTSO-E, HMRC or TenneT`;
  throw refusedFile('unrecognised-file', message);
}
