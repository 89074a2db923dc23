import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '#formats';
import { CommandError } from '../exit';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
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

/** In whatever encoding an editor or a shell saved it. */
export async function readJson(file: string): Promise<unknown> {
  const text = decodeText(await readBytes(file));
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
