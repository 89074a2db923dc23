import { MAX_BIDS_PER_SET, type Fault } from '#domain';
import { fileFault, refusedFile, UnreadableFile } from './table/unreadable-file';

/** Each reads on from "has more than" and its number. */
const LIMITS = {
  bytes: [32 * 1024 * 1024, 'bytes'],
  /** A year of quarter hours in two price categories is about 16 MB of XML. */
  unpackedDocuments: [50_000_000, 'bytes of XML when unpacked: ask for a shorter period'],
  unpackedWorkbook: [100_000_000, 'bytes when unpacked: copy the table to a new workbook'],
  entries: [10_000, 'entries in its archive'],
  sheets: [100, 'sheets: copy the table to a new workbook'],
  rows: [250_000, 'rows'],
  /** Excel keeps rows that are only formatted, and its last is 1,048,576. */
  formattedRows: [2_500_000, 'rows, counting empty ones: copy the table to a new workbook'],
  columns: [1000, 'columns'],
  cells: [5_000_000, 'cells, counting empty ones'],
  /** Excel's own limit. */
  cellLength: [32_767, 'characters in one cell or value'],
  /** A workbook can show one stored text in every cell. */
  characters: [100_000_000, 'characters in its cells'],
  jsonValues: [2_000_000, 'JSON values'],
  xmlTags: [2_000_000, 'XML tags'],
  tagLength: [200_000, 'characters in one XML tag and its text'],
  depth: [100, 'levels of nesting'],
} as const;

export type FileLimit = keyof typeof LIMITS;

export function mostOf(limit: FileLimit): number {
  return LIMITS[limit][0];
}

export function limitFault(limit: FileLimit, where = ''): Fault {
  const [most, what] = LIMITS[limit];
  return fileFault('file-too-large', `has more than ${most.toLocaleString('en')} ${what}${where}`);
}

export function pastLimit(limit: FileLimit, where?: string): UnreadableFile {
  return new UnreadableFile([limitFault(limit, where)]);
}

export function assertWithin(limit: FileLimit, count: number): void {
  if (count > mostOf(limit)) throw pastLimit(limit);
}

export function assertBidCount(count: number): void {
  if (count <= MAX_BIDS_PER_SET) return;
  throw refusedFile('too-many', `must list at most ${MAX_BIDS_PER_SET} bids`);
}

/** Counts without cutting the text up, so that a limit is checked before memory is spent. */
export function countOf(part: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count += 1;
  return count;
}
