import { isAscii } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { CommandError } from '../exit';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EEXIST: 'it exists already',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** An NTC month's evidence, at 15 minutes and with every period restricted, is about 15 MB. */
const MOST = { bytes: 128 * 1024 * 1024, values: 10_000_000, depth: 100, cases: 100_000 };

export function nameOf(file: string): string {
  return file === '-' ? 'standard input' : file;
}

function assertAtMost(most: number, what: string, file: string, count: number): void {
  if (count <= most) return;
  throw new CommandError(`${nameOf(file)} has more than ${most.toLocaleString('en')} ${what}`);
}

export function assertCaseCount(file: string, count: number): void {
  assertAtMost(MOST.cases, 'cases', file, count);
}

/** It stops at the limit, as a pipe may never end. */
export async function readBytes(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    const stream = file === '-' ? process.stdin : createReadStream(file);
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      bytes += chunk.length;
      if (bytes > MOST.bytes) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new CommandError(`${nameOf(file)} cannot be read: ${CAUSES[code] ?? message}`);
  }
  assertAtMost(MOST.bytes, 'bytes', file, bytes);
  return Buffer.concat(chunks);
}

export async function readFilled(file: string): Promise<Buffer> {
  const content = await readBytes(file);
  if (content.length === 0) throw new CommandError(`${nameOf(file)} is empty`);
  return content;
}

/** Never replaces a file, which may be a template that someone has filled in. */
export async function writeNew(file: string, content: Uint8Array): Promise<void> {
  try {
    if (file === '-') process.stdout.write(content);
    else await writeFile(file, content, { flag: 'wx' });
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' ? 'there is no such folder' : (CAUSES[code] ?? message);
    throw new CommandError(`${file} cannot be written: ${cause}`);
  }
}

async function textIn(bytes: Buffer): Promise<string | undefined> {
  // UTF-16 has zeros, and Ctrl-Z may end a file.
  if (isAscii(bytes) && !bytes.includes(0) && !bytes.includes(0x1a)) return bytes.toString();
  // Loaded only here, since the readers take longer to load than most cases take to compute.
  return (await import('#formats')).decodeText(bytes);
}

/** In whatever encoding an editor or a shell saved it. */
export async function readJson(file: string): Promise<unknown> {
  const text = await textIn(await readBytes(file));
  if (text === undefined) throw new CommandError(`${nameOf(file)} is not a text file`);
  if (text.trim() === '') throw new CommandError(`${nameOf(file)} is empty`);
  const { depth, values } = (await import('#domain')).jsonSizeOf(text);
  assertAtMost(MOST.depth, 'levels of nesting', file, depth);
  assertAtMost(MOST.values, 'JSON values', file, values);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new CommandError(`${nameOf(file)} is not JSON: ${(error as Error).message}`);
  }
}

export function printJson(value: unknown): void {
  try {
    process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new CommandError('the result is longer than the limit of 512 MB');
  }
}
