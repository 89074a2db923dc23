import { fileFault, UnreadableFile } from '../unreadable-file';
import { decodeText } from './decode-text';

/** Files that people send in place of a table, by their first bytes in hex. */
const OTHER_FORMATS = [
  ['d0cf11e0', 'is an old Excel file (.xls) or has a password: save it as XLSX or CSV without one'],
  ['25504446', 'is a PDF: send the table itself, as XLSX or CSV'],
  ['1f8b', 'is a gzip archive: unpack it first'],
] as const;

/** The text of a file, or a refusal that says what else it is. */
export function textOf(bytes: Buffer): string {
  const opening = bytes.toString('hex', 0, 4);
  const other = OTHER_FORMATS.find(([signature]) => opening.startsWith(signature));
  if (other) throw new UnreadableFile([fileFault('unsupported-format', other[1])]);

  const text = decodeText(bytes);
  if (text === undefined) {
    const message = 'is binary, or text with control characters in it: send CSV, TSV or XLSX';
    throw new UnreadableFile([fileFault('unsupported-format', message)]);
  }
  if (text.trim() === '') throw new UnreadableFile([fileFault('empty-file', 'is empty')]);
  return text;
}
