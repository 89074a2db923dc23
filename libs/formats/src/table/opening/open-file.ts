import { looksLikeJson, parseJson } from '../../documents/json';
import { looksLikeXml, parseXml, type XmlDocument } from '../../documents/xml';
import { documentsInArchive } from '../../documents/xml-archive';
import { isZip } from '../../documents/zip';
import { assertWithin } from '../../limits';
import type { Grid } from '../grid';
import { refusedFile } from '../unreadable-file';
import { gridsOfText } from './delimited-text';
import { textOf } from './file-text';
import { gridsOfWorkbook } from './workbook';

/** A document, or every way of seeing the file as rows and columns. */
export type Opened = { xml: XmlDocument[] } | { json: unknown } | { grids: Grid[] };

/** The file's name and extension play no part. */
export async function openFile(content: Uint8Array): Promise<Opened> {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  assertWithin('bytes', bytes.length);
  if (isZip(bytes)) {
    const xml = documentsInArchive(bytes);
    return xml.length > 0 ? { xml } : { grids: await gridsOfWorkbook(bytes) };
  }
  const text = textOf(bytes);
  if (looksLikeXml(text)) return { xml: [parseXml(text)] };
  return looksLikeJson(text) ? { json: parseJson(text) } : { grids: gridsOfText(text) };
}

/** Opens a file that must be a table. `expected` is as in "a table of bids". */
export async function openTable(content: Uint8Array, expected: string): Promise<Grid[]> {
  const opened = await openFile(content);
  if ('grids' in opened) return opened.grids;
  throw refusedFile('unrecognised-file', `is XML or JSON, where ${expected} is expected`);
}
