import { claimedBytesOf, isZip, unpack } from './documents/zip';
import { countOf } from './limits';
import { decodeText } from './table/opening/decode-text';
import { extentOf, isSheet } from './table/opening/sheet-extent';
import { workbookEntriesOf } from './table/opening/workbook-archive';

const LIGHT = { bytes: 16_384, unpackedBytes: 100_000, lines: 300, cells: 3000 };

/** In ENTSO-E's market data one point can stand for a year of values. A bid document's cannot. */
function mayUnfold(text: string): boolean {
  return (
    text.includes('resolution') && !/^\s*(<\?[^<>]*>\s*)?<(\w+:)?Bid_MarketDocument\b/.test(text)
  );
}

function isLightWorkbook(bytes: Buffer): boolean {
  const entries = workbookEntriesOf(bytes);
  if (claimedBytesOf(entries) > LIGHT.unpackedBytes) return false;
  const parts = unpack(entries, 'unpackedWorkbook');
  const sheets = [...parts.values()].map(String).filter(isSheet).map(extentOf);
  const cells = sheets.reduce((total, each) => total + each.formattedRows * (each.columns || 1), 0);
  const shown = countOf('sheet ', String(parts.get('xl/workbook.xml')));
  return parts.has('xl/workbook.xml') && cells * shown <= LIGHT.cells;
}

/** Whether reading a file takes so little time that it is not worth handing to another process. */
export function isLightFile(bytes: Buffer): boolean {
  if (bytes.length > LIGHT.bytes) return false;
  if (!isZip(bytes)) {
    const text = decodeText(bytes) ?? '';
    return Math.max(countOf('\n', text), countOf('\r', text)) <= LIGHT.lines && !mayUnfold(text);
  }
  try {
    return isLightWorkbook(bytes);
  } catch {
    return false;
  }
}
