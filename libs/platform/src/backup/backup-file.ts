import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { StartError } from '../start-error';
import { END_OF_TABLE, FORMAT, type Heading } from './format';

const NEWLINE = 0x0a;

function damaged(cause: string): StartError {
  return new StartError(`The backup cannot be read: ${cause}. Nothing was restored.`);
}

/** Node's own line reader also breaks at characters that a row may hold. */
async function* linesOf(source: Readable): AsyncGenerator<Buffer, undefined> {
  let begun: Buffer[] = [];
  try {
    for await (const chunk of pipeline(
      source,
      createGunzip(),
      () => null,
    ) as AsyncIterable<Buffer>) {
      let start = 0;
      for (let end; (end = chunk.indexOf(NEWLINE, start) + 1) > 0; start = end) {
        yield Buffer.concat([...begun, chunk.subarray(start, end)]);
        begun = [];
      }
      begun.push(chunk.subarray(start));
    }
  } catch (error) {
    throw damaged((error as Error).message);
  }
}

function headingIn(line: Buffer | undefined): Heading {
  let heading: { format?: unknown } | null;
  try {
    heading = JSON.parse(String(line)) as typeof heading;
  } catch {
    heading = null;
  }
  if (heading?.format === FORMAT) return heading as Heading;
  const isLater = String(heading?.format).startsWith('tieline-backup-');
  throw damaged(isLater ? 'a later Tieline made it' : '`tieline backup` did not make it');
}

/** A backup, read once from its start to its end. */
export class BackupFile {
  private constructor(
    readonly heading: Heading,
    private readonly lines: AsyncGenerator<Buffer, undefined>,
  ) {}

  static async open(source: Readable): Promise<BackupFile> {
    const lines = linesOf(source);
    return new BackupFile(headingIn((await lines.next()).value), lines);
  }

  async *nextTable(): AsyncGenerator<Buffer> {
    for (;;) {
      const { value: line } = await this.lines.next();
      if (!line) throw damaged('it is cut short');
      if (line.equals(END_OF_TABLE)) return;
      yield line;
    }
  }

  /** Only at its end does gzip check what it has given. */
  async assertWhole(): Promise<void> {
    if (!(await this.lines.next()).done) throw damaged('it goes on past its last table');
  }
}
