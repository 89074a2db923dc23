import { Refusal, sha256, summariseFaults, type Fault, type MarketKind } from '#domain';
import { readFile, UnreadableFile, type MarketFile, type ReadOptions } from '#formats';
import { jsonOf, type JsonText } from '../json-text';
import type { Selection } from '../market-data/market-store';
import { TIMELESS, valuesOf, type StoredKind } from '../market-data/series';
import { selectionOf } from './comparison';

const ROWS_SHOWN = 20;

/** As JSON writes a NUL and half a surrogate pair, neither of which PostgreSQL stores. */
const UNSTORABLE = /\\u(0000|d[89a-f])/;

export interface ReadImport {
  kind: MarketKind;
  identity: { sha256: string; rowsSha256: string };
  firstRows: MarketFile['rows'][number][];
  selection: Selection<StoredKind>;
  file: JsonText<MarketFile>;
}

function notStored(faults: readonly Fault[]): Refusal {
  return new Refusal('file-refused', `Nothing was stored: ${summariseFaults(faults)}.`, faults);
}

async function readMarketFile(content: Buffer, options: ReadOptions): Promise<MarketFile> {
  const file = await readFile(content, options).catch((error: unknown) => {
    throw error instanceof UnreadableFile ? notStored(error.faults) : error;
  });
  const isBids = file.kind === 'bids' || file.kind === 'bids-for-capacity';
  if (!isBids && file.kind !== 'lots' && file.kind !== 'trade-nominations') return file;
  const fault = { path: 'file', code: 'not-market-data', message: `holds ${file.kind}` };
  const advice =
    file.kind === 'trade-nominations' ? ' Send them to POST /v1/nominations/file.' : '';
  throw new Refusal('file-refused', `These are not market data.${advice}`, [fault]);
}

export async function readImport(content: Buffer, options: ReadOptions): Promise<ReadImport> {
  const file = await readMarketFile(content, options);
  const { kind, rows } = file;
  const rowsJson = JSON.stringify(rows);
  if (
    UNSTORABLE.test(rowsJson) ||
    UNSTORABLE.test(JSON.stringify({ ...file, rows: [], warnings: [] }))
  ) {
    const message = 'holds a NUL or a broken Unicode character';
    throw notStored([{ path: 'file', code: 'damaged-file', message }]);
  }
  return {
    kind,
    identity: { sha256: sha256(content), rowsSha256: sha256(rowsJson) },
    firstRows: rows.slice(0, ROWS_SHOWN),
    // The time of the import ranks a value, and does not place it.
    selection: selectionOf(valuesOf(file, TIMELESS.start)),
    file: jsonOf(file),
  };
}
