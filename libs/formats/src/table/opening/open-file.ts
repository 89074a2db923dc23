import type { Grid } from '../grid';
import { fileFault, UnreadableFile } from '../unreadable-file';
import { decodeText } from './decode-text';
import { gridsOfText } from './delimited-text';
import { gridsOfWorkbook } from './workbook';

const ZIP_SIGNATURES = ['504b0304', '504b0506'];

/** Files that people send in place of a table, by their first bytes in hex. */
const OTHER_FORMATS = [
  ['d0cf11e0', 'is an old Excel file (.xls) or has a password: save it as XLSX or CSV without one'],
  ['25504446', 'is a PDF: send the table itself, as XLSX or CSV'],
  ['1f8b', 'is a gzip archive: unpack it first'],
] as const;

/** Every way of seeing the file as rows and columns. Its name and extension play no part. */
export async function openFile(content: Uint8Array): Promise<Grid[]> {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const opening = bytes.toString('hex', 0, 4);
  if (ZIP_SIGNATURES.includes(opening)) return gridsOfWorkbook(bytes);

  const other = OTHER_FORMATS.find(([signature]) => opening.startsWith(signature));
  if (other) throw new UnreadableFile([fileFault('unsupported-format', other[1])]);

  const text = decodeText(bytes);
  if (text === undefined) {
    const message = 'is binary, or text with control characters in it: send CSV, TSV or XLSX';
    throw new UnreadableFile([fileFault('unsupported-format', message)]);
  }
  if (text.trim() === '') throw new UnreadableFile([fileFault('empty-file', 'is empty')]);
  return gridsOfText(text);
}
