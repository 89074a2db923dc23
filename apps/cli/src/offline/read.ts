import { readFile, UnreadableFile, type ReadOptions } from '#formats';
import { CommandError } from '../exit';
import { nameOf, printJson, readBytes } from './files';

export async function read(file: string, options: ReadOptions): Promise<void> {
  try {
    printJson(await readFile(await readBytes(file), options));
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    throw new CommandError(`${nameOf(file)} is refused:\n${error.message}`);
  }
}
