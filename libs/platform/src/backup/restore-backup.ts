import { pipeline } from 'node:stream/promises';
import { DatabaseError, type ClientBase } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { DataSource, MigrationExecutor } from 'typeorm';
import { lock } from '../database/locks';
import type { MigrationClass } from '../database/open-database';
import { StartError } from '../start-error';
import type { BackupFile } from './backup-file';
import { SCHEMAS } from './format';
import { copyTargetOf, migrationsIn, nameOf, PLAIN_VALUES, tablesIn } from './tables';

/** Rows come in any order, so foreign keys are taken off, and checked when they are put back. */
async function load(client: ClientBase, backup: BackupFile): Promise<void> {
  const tables = (await tablesIn(client)).map(nameOf);
  const { rows: foreignKeys } = await client.query<{ drop: string; add: string }>(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
       format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname,
         pg_get_constraintdef(oid)) AS add
     FROM pg_constraint WHERE contype = 'f' AND connamespace::regnamespace::text = ANY($1)`,
    [SCHEMAS],
  );
  await client.query(PLAIN_VALUES);
  for (const { drop } of foreignKeys) await client.query(drop);
  for (const table of tables) await client.query(`ALTER TABLE ${table} DISABLE TRIGGER USER`);
  // Migrations fill some tables.
  await client.query(`TRUNCATE ${tables.join(', ')}`);
  for (const table of backup.heading.tables) {
    await pipeline(
      backup.nextTable(),
      client.query(copyFrom(`COPY ${copyTargetOf(table)} FROM STDIN`)),
    );
  }
  await backup.assertWhole();
  for (const table of tables) await client.query(`ALTER TABLE ${table} ENABLE TRIGGER USER`);
  for (const { add } of foreignKeys) await client.query(add);
  for (const { name, value } of backup.heading.sequences) {
    await client.query('SELECT setval($1, $2)', [name, value]);
  }
  await client.query(`ANALYZE ${tables.join(', ')}`);
}

/** The migrations that made a backup's schema. */
export function migrationsOf({ heading }: BackupFile, known: MigrationClass[]): MigrationClass[] {
  return heading.migrations.map((name) => {
    const migration = known.find((each) => each.name === name);
    if (migration) return migration;
    throw new StartError(`A later Tieline made this backup (${name}). Restore it with that one.`);
  });
}

/** Fills an empty database, in one transaction, with the schema and rows that the backup had. */
export async function restoreBackup(
  url: string,
  backup: BackupFile,
  migrations: MigrationClass[],
): Promise<void> {
  const options = { url, migrations, migrationsTableName: 'tieline_migrations' };
  const database = new DataSource({ type: 'postgres', installExtensions: false, ...options });
  await database.initialize();
  try {
    await database.transaction(async (manager) => {
      await lock(manager, 'migrations');
      const client = (await manager.queryRunner?.connect()) as ClientBase;
      if ((await migrationsIn(client)).length > 0) {
        throw new StartError(
          'This database holds an installation. Restore into an empty one, or into a new --data.',
        );
      }
      await new MigrationExecutor(database, manager.queryRunner).executePendingMigrations();
      await load(client, backup);
    });
  } catch (error) {
    if (!(error instanceof DatabaseError)) throw error;
    throw new StartError(
      `The database refused the backup: ${error.message}. Nothing was restored.`,
    );
  } finally {
    await database.destroy();
  }
}
