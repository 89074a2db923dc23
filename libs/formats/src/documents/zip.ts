import { crc32, inflateRawSync } from 'node:zlib';
import { assertWithin, mostOf, pastLimit, type FileLimit } from '../limits';
import { refusedFile, UnreadableFile } from '../table/unreadable-file';

// fflate goes on inflating past the size that an entry claims, and cannot be stopped. zlib can.

export interface ZipEntry {
  name: string;
  /** What the directory says. It is no bound on what the data holds. */
  claimedBytes: number;
  method: number;
  checksum: number;
  packed: Buffer;
}

const SIGNATURES = ['504b0304', '504b0506'];
const END_RECORD = Buffer.from('504b0506', 'hex');
const END_RECORD_BYTES = 22;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_RECORD = 0x02014b50;
/** In a field of 32 bits, it says that the value is in the entry's ZIP64 field. */
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

export function isZip(bytes: Buffer): boolean {
  return SIGNATURES.includes(bytes.toString('hex', 0, 4));
}

function damaged(): UnreadableFile {
  const message = 'is a damaged or incomplete workbook or ZIP archive: save or download it again';
  return refusedFile('damaged-file', message);
}

function directoryOf(bytes: Buffer): { count: number; offset: number } {
  const end = bytes.lastIndexOf(END_RECORD, -END_RECORD_BYTES);
  if (end < 0) throw damaged();
  if (end < 20 || bytes.readUInt32LE(end - 20) !== ZIP64_LOCATOR) {
    return { count: bytes.readUInt16LE(end + 10), offset: bytes.readUInt32LE(end + 16) };
  }
  const wide = (at: number): number => Number(bytes.readBigUInt64LE(at));
  const record = wide(end - 12);
  return { count: wide(record + 32), offset: wide(record + 48) };
}

function widened(values: readonly number[], extra: Buffer): number[] {
  if (!values.includes(IN_ZIP64)) return [...values];
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  at -= 4;
  return values.map((value) =>
    value === IN_ZIP64 ? Number(extra.readBigUInt64LE((at += 8))) : value,
  );
}

function readEntries(bytes: Buffer): ZipEntry[] {
  const { count, offset } = directoryOf(bytes);
  assertWithin('entries', count);
  let at = offset;
  let packedBytes = 0;
  return Array.from({ length: count }, () => {
    const record = bytes.subarray(at);
    if (record.readUInt32LE(0) !== DIRECTORY_RECORD) throw damaged();
    const nameEnd = 46 + record.readUInt16LE(28);
    const extraEnd = nameEnd + record.readUInt16LE(30);
    at += extraEnd + record.readUInt16LE(32);
    const [claimedBytes = 0, size = 0, header = 0] = widened(
      [24, 20, 42].map((field) => record.readUInt32LE(field)),
      record.subarray(nameEnd, extraEnd),
    );
    // Entries that share their data would have it inflated again for each.
    packedBytes += size;
    if (packedBytes > bytes.length) throw damaged();
    const start = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
    return {
      name: record.toString('utf8', 46, nameEnd),
      claimedBytes,
      method: record.readUInt16LE(10),
      checksum: record.readUInt32LE(16),
      packed: bytes.subarray(start, start + size),
    };
  });
}

/** Unpacks nothing. */
export function entriesOf(bytes: Buffer): ZipEntry[] {
  try {
    return readEntries(bytes);
  } catch (error) {
    throw error instanceof UnreadableFile ? error : damaged();
  }
}

export function claimedBytesOf(entries: readonly ZipEntry[]): number {
  return entries.reduce((total, { claimedBytes }) => total + claimedBytes, 0);
}

function inflated({ method, packed, claimedBytes }: ZipEntry): Buffer | undefined {
  try {
    if (method === STORED) return packed;
    if (method !== DEFLATED) return undefined;
    return inflateRawSync(packed, { maxOutputLength: Math.max(1, claimedBytes) });
  } catch {
    return undefined;
  }
}

/** Each entry's content. None is unpacked past what it claims, and the claims are limited. */
export function unpack(entries: readonly ZipEntry[], limit: FileLimit): Map<string, Buffer> {
  if (claimedBytesOf(entries) > mostOf(limit)) throw pastLimit(limit);
  return new Map(
    entries.map((entry) => {
      const content = inflated(entry);
      if (content?.length !== entry.claimedBytes || crc32(content) !== entry.checksum)
        throw damaged();
      return [entry.name, content];
    }),
  );
}
