import { isUtf8 } from 'node:buffer';
import { decode } from 'iconv-lite';

/** UTF-32 comes first, because its little-endian mark begins with that of UTF-16. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const SAMPLE_BYTES = 2000;

/** The text of a file, or `undefined` where its bytes are not text. */
export function decodeText(bytes: Buffer): string | undefined {
  const encoding = encodingOf(bytes);
  const text = withoutPadding(encoding ? decode(bytes, encoding) : decodeMixed(bytes));
  // eslint-disable-next-line no-control-regex -- these characters are what marks a binary file
  return /[\x00-\x08\x0E-\x1F]/.test(text) ? undefined : text;
}

function encodingOf(bytes: Buffer): string | undefined {
  const opening = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => opening.startsWith(mark));
  if (marked) return marked[1];

  // Our tables are nearly all ASCII, so in UTF-16 every other byte is zero.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number): boolean =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length > sample.length / 3;
  if (zerosAt(1) !== zerosAt(0)) return zerosAt(1) ? 'utf-16le' : 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

/** Windows-1252, but a file that passed through two editors keeps the parts that are UTF-8. */
function decodeMixed(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\xFF]+/g, (run) => {
    const part = Buffer.from(run, 'latin1');
    return isUtf8(part) ? part.toString('utf8') : decode(part, 'windows-1252');
  });
}

/** Old Windows tools end a file with Ctrl-Z, and some exports fill the last block with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\x1A' || text[end - 1] === '\0') end -= 1;
  return text.slice(0, end);
}
