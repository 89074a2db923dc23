import type { DataSource, EntityManager } from 'typeorm';
import { lock } from '../database/locks';
import { queryOne } from '../database/rows';
import { adoptSecretKey, type SecretKeys } from '../secrets/adopt-key';
import { createSigningKey, storePublicKeys } from '../signing/signer';
import { StartError } from '../start-error';

/** Asks for a sandbox. A new one's clock may start in the past, to make a history. */
export interface SandboxOptions {
  clockOffsetMs: number;
  /** It is a demo, and whatever it publishes says so. */
  invented?: boolean;
}

export function readInstallation(
  manager: EntityManager,
): Promise<{ sandbox: boolean; invented: boolean }> {
  return queryOne(manager, 'SELECT sandbox, invented FROM platform.installation');
}

export class Installation {
  private constructor(
    readonly sandbox: boolean,
    /** Whether this start created it. */
    readonly isNew: boolean,
  ) {}

  /** Whether a database is a sandbox is fixed here, once. */
  static open(
    database: DataSource,
    keys: SecretKeys,
    wanted?: SandboxOptions,
  ): Promise<Installation> {
    return database.transaction(async (manager) => {
      await lock(manager, 'installation');
      const created = await manager.query<unknown[]>(
        `INSERT INTO platform.installation (sandbox, invented, clock_offset_ms) VALUES ($1, $2, $3)
         ON CONFLICT DO NOTHING RETURNING sandbox`,
        [wanted !== undefined, wanted?.invented ?? false, wanted?.clockOffsetMs ?? 0],
      );
      const isNew = created.length > 0;
      await adoptSecretKey(manager, keys);
      if (isNew) await createSigningKey(manager);
      await storePublicKeys(manager);
      const { sandbox } = await readInstallation(manager);
      if (wanted && !sandbox) {
        throw new StartError('This database holds a real market, and cannot become a sandbox.');
      }
      return new Installation(sandbox, isNew);
    });
  }
}
