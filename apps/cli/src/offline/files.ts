import { isAscii } from 'node:buffer';
import { readFile, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { CommandError } from '../exit';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EEXIST: 'it exists already',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function nameOf(file: string): string {
  return file === '-' ? 'standard input' : file;
}

export async function readBytes(file: string): Promise<Buffer> {
  try {
    return await (file === '-' ? buffer(process.stdin) : readFile(file));
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new CommandError(`${nameOf(file)} cannot be read: ${CAUSES[code] ?? message}`);
  }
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

function isControlCode(byte: number): boolean {
  return byte < 0x09 || (byte > 0x0d && byte < 0x20);
}

async function textIn(bytes: Buffer): Promise<string | undefined> {
  if (isAscii(bytes) && !bytes.some(isControlCode)) return bytes.toString();
  // Loaded only here, since the readers take longer to load than most cases take to compute.
  return (await import('#formats')).decodeText(bytes);
}

/** In whatever encoding an editor or a shell saved it. */
export async function readJson(file: string): Promise<unknown> {
  const text = await textIn(await readBytes(file));
  if (text === undefined) throw new CommandError(`${nameOf(file)} is not a text file`);
  if (text.trim() === '') throw new CommandError(`${nameOf(file)} is empty`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new CommandError(`${nameOf(file)} is not JSON: ${(error as Error).message}`);
  }
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}
