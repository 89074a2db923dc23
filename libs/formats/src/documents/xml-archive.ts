import { unzipSync, type UnzipFileInfo } from 'fflate';
import { textOf } from '../table/opening/file-text';
import { refusedFile, UnreadableFile } from '../table/unreadable-file';
import { parseXml, type XmlDocument } from './xml';

/** A year of quarter hours in two price categories is about 16 MB. */
const MAX_UNPACKED_BYTES = 50_000_000;

/** Workbooks and other office documents are ZIP archives of XML too. */
const OFFICE_PART = /^(\[Content_Types\]\.xml|mimetype|xl\/.*)$/;

function isDocument({ name }: UnzipFileInfo): boolean {
  return /\.xml$/i.test(name) && !name.startsWith('__MACOSX/');
}

/** The XML documents in a ZIP archive, or none where it is anything else. */
export function documentsInArchive(bytes: Buffer): XmlDocument[] {
  const entries = entriesOf(bytes);
  if (entries.some(({ name }) => OFFICE_PART.test(name))) return [];
  const size = entries.filter(isDocument).reduce((sum, entry) => sum + entry.originalSize, 0);
  if (size > MAX_UNPACKED_BYTES) {
    throw refusedFile('file-too-large', 'unpacks to more than 50 MB: ask for a shorter period');
  }
  if (size === 0) return [];
  try {
    const parts = Object.values(unzipSync(bytes, { filter: isDocument }));
    return parts.map((part) => parseXml(textOf(Buffer.from(part))));
  } catch (error) {
    if (error instanceof UnreadableFile) throw error;
    throw refusedFile('damaged-file', 'is a damaged ZIP archive: download it again');
  }
}

/** Unpacks nothing. */
function entriesOf(bytes: Buffer): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  try {
    unzipSync(bytes, {
      filter: (entry) => {
        entries.push(entry);
        return false;
      },
    });
  } catch {
    const message = 'is a damaged or incomplete workbook or ZIP archive: save or download it again';
    throw refusedFile('damaged-file', message);
  }
  return entries;
}
