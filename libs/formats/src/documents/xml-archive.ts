import { assertWithin, countOf } from '../limits';
import { textOf } from '../table/opening/file-text';
import { parseXml, type XmlDocument } from './xml';
import { claimedBytesOf, entriesOf, unpack, type ZipEntry } from './zip';

/** Workbooks and other office documents are ZIP archives of XML too. */
const OFFICE_PART = /^(\[Content_Types\]\.xml|mimetype|xl\/.*)$/;

function isDocument({ name }: ZipEntry): boolean {
  return /\.xml$/i.test(name) && !name.startsWith('__MACOSX/');
}

/** The XML files in a ZIP archive, or none where it is anything else. An archive in it is not opened. */
export function xmlFilesIn(bytes: Buffer): Buffer[] {
  const entries = entriesOf(bytes);
  const documents = entries.filter(isDocument);
  if (entries.some(({ name }) => OFFICE_PART.test(name))) return [];
  return claimedBytesOf(documents) === 0
    ? []
    : [...unpack(documents, 'unpackedDocuments').values()];
}

export function documentsInArchive(bytes: Buffer): XmlDocument[] {
  const texts = xmlFilesIn(bytes).map(textOf);
  assertWithin(
    'xmlTags',
    texts.reduce((total, text) => total + countOf('<', text), 0),
  );
  return texts.map(parseXml);
}
