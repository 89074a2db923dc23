import { createReadStream, existsSync, readFileSync } from 'node:fs';
import { MIGRATIONS } from '#migrations';
import {
  BackupFile,
  createKeyFile,
  forgetSecrets,
  Installation,
  migrationsOf,
  openDatabase,
} from '#platform';
import { restoreBackup, secretKeyIn, StartError } from '#platform';
import { CommandError } from '../exit';
import { databaseUrlSetting } from '../serving/environment';
import { secretKeysOf } from '../serving/secret-keys';
import { withDatabase, type DataOptions } from './database';

export interface RestoreOptions extends DataOptions {
  forgetSecrets?: boolean;
}

type Keys = ReturnType<typeof secretKeysOf>;

function fingerprintIn(file: string): string | undefined {
  try {
    return secretKeyIn(file, false).fingerprint;
  } catch {
    return undefined;
  }
}

/** On the machine that made the backup, the key is taken from where it was then. */
function findKey({ heading }: BackupFile, { file, current, former }: Keys): void {
  const { secretKeyFingerprint: wanted, secretKeyFile: was } = heading;
  if (wanted === null || wanted === former?.fingerprint) return;
  if (
    file !== undefined &&
    !existsSync(file) &&
    was !== undefined &&
    fingerprintIn(was) === wanted
  ) {
    createKeyFile(file, readFileSync(was, 'utf8').trim());
  }
  if ((file === undefined ? current(false).fingerprint : fingerprintIn(file)) === wanted) return;
  throw new CommandError(
    `The key to this backup's secrets is not in ${file ?? 'TIELINE_SECRET_KEY'}. ` +
      'Give it in TIELINE_SECRET_KEY or TIELINE_SECRET_KEY_FILE. If it is lost, add --forget-secrets.',
  );
}

/** Brings the schema up to date, and the secrets under the key that is to be used. */
async function finish(url: string, keys: Keys, isKeyLost: boolean): Promise<void> {
  const database = await openDatabase(url, [], MIGRATIONS);
  try {
    if (isKeyLost) {
      await database.transaction(async (manager) => {
        // These would otherwise be sent to Elexon and the publishers as if they were real.
        await manager.query('DELETE FROM acp.ecvn_authorisations');
        await manager.query(
          'UPDATE settlement.feeds SET token = NULL, enabled = false, next_due_at = NULL WHERE token IS NOT NULL',
        );
        await forgetSecrets(manager, keys.current(true));
      });
    }
    await Installation.open(database, keys);
  } finally {
    await database.destroy();
  }
}

export async function restore(file: string, options: RestoreOptions): Promise<void> {
  const { data } = options;
  const keys = secretKeysOf({ data, databaseUrl: databaseUrlSetting() });
  try {
    const backup = await BackupFile.open(file === '-' ? process.stdin : createReadStream(file));
    const migrations = migrationsOf(backup, MIGRATIONS);
    const isKeyLost =
      options.forgetSecrets === true && backup.heading.secretKeyFingerprint !== null;
    if (!isKeyLost) findKey(backup, keys);
    await withDatabase({ data, mayCreate: true }, async (_, url) => {
      await restoreBackup(url, backup, migrations);
      await finish(url, keys, isKeyLost);
    });
    process.stderr.write(
      `tieline: Restored as at ${backup.heading.madeAt}. Check it with tieline audit.\n`,
    );
  } catch (error) {
    throw error instanceof StartError ? new CommandError(error.message) : error;
  }
}
