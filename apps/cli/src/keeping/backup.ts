import { createWriteStream, existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { writeBackup } from '#platform';
import { CommandError, EXIT } from '../exit';
import { databaseUrlSetting } from '../serving/environment';
import { secretKeysOf } from '../serving/secret-keys';
import { withDatabase, type DataOptions } from './database';

/** Written aside and then renamed, so that a file of this name is always a whole backup. */
async function intoFile<Result>(
  file: string,
  write: (destination: NodeJS.WritableStream) => Promise<Result>,
): Promise<Result> {
  const draft = `${file}.${process.pid}.part`;
  try {
    const result = await write(createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true }));
    await rename(draft, file);
    return result;
  } catch (error) {
    await rm(draft, { force: true });
    const { syscall, message } = error as NodeJS.ErrnoException;
    const isOfFile = ['open', 'write', 'fsync', 'rename'].includes(syscall ?? '');
    throw isOfFile ? new CommandError(`${file} cannot be written: ${message}`) : error;
  }
}

export async function backup(file: string, { data }: DataOptions): Promise<void> {
  if (file === '-' && process.stdout.isTTY) {
    throw new CommandError(
      'A backup is not for a terminal. Name a file, or redirect it.',
      EXIT.usage,
    );
  }
  if (file !== '-' && existsSync(file))
    throw new CommandError(`${file} cannot be written: it exists already`);
  const keyFile = secretKeysOf({ data, databaseUrl: databaseUrlSetting() }).file;
  const { madeAt, secretKeyFingerprint } = await withDatabase({ data }, (client) =>
    file === '-'
      ? writeBackup(client, process.stdout, keyFile)
      : intoFile(file, (destination) => writeBackup(client, destination, keyFile)),
  );
  const key =
    secretKeyFingerprint === null
      ? ''
      : ` It does not hold the key to its secrets: keep ${keyFile ?? 'TIELINE_SECRET_KEY'} too.`;
  process.stderr.write(`tieline: Backed up as at ${madeAt}.${key}\n`);
}
