import { MigrationExecutor, type DataSource, type MigrationInterface } from 'typeorm';
import { log } from '../log';
import { StartError } from '../start-error';
import { lock } from './locks';
import { queryOne } from './rows';
import { WatchedDatabase } from './watched-database';

export type EntityClass = new () => object;
export type MigrationClass = new () => MigrationInterface;

export const CONNECT_TIMEOUT_MS = 5000;
/** Each running job holds one, and they must leave enough for bids. */
const POOL_SIZE = 20;

async function checkSettings({ manager }: DataSource): Promise<void> {
  type Setting = 'isolation' | 'encoding' | 'activities' | 'commit' | 'fsync';
  const settings = await queryOne<Record<Setting, string>>(
    manager,
    `SELECT current_setting('transaction_isolation') AS isolation,
       current_setting('server_encoding') AS encoding,
       current_setting('track_activities') AS activities,
       current_setting('synchronous_commit') AS commit, current_setting('fsync') AS fsync`,
  );
  // What is read after taking a lock must include what the lock's last holder wrote.
  if (settings.isolation !== 'read committed') {
    throw new StartError("The database's default_transaction_isolation must be read committed.");
  }
  if (settings.encoding !== 'UTF8') throw new StartError("The database's encoding must be UTF8.");
  // It is how a hang is told from long work, and a dead instance from a live one.
  if (settings.activities !== 'on') {
    throw new StartError("The database's track_activities must be on.");
  }
  if (settings.commit === 'off' || settings.fsync === 'off') {
    log('Warning: with synchronous_commit or fsync off, a crash can lose acknowledged bids.');
  }
}

/** TypeORM takes no lock, so instances that start together would each run every migration. */
async function migrate(database: DataSource): Promise<void> {
  await database.transaction(async (manager) => {
    await lock(manager, 'migrations');
    const executor = new MigrationExecutor(database, manager.queryRunner);
    const known = database.migrations.map((migration) => migration.constructor.name);
    const unknown = (await executor.getExecutedMigrations()).find(
      ({ name }) => !known.includes(name),
    );
    if (unknown) {
      throw new StartError(`A later Tieline has migrated this database (${unknown.name}).`);
    }
    await executor.executePendingMigrations();
  });
}

/** Connects, and brings the schema up to date. */
export async function openDatabase(
  url: string,
  entities: EntityClass[],
  migrations: MigrationClass[],
): Promise<DataSource> {
  const database = new WatchedDatabase({
    type: 'postgres',
    url,
    entities,
    migrations,
    migrationsTableName: 'tieline_migrations',
    connectTimeoutMS: CONNECT_TIMEOUT_MS,
    poolSize: POOL_SIZE,
    installExtensions: false,
  });
  try {
    await database.initialize();
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new StartError(`Cannot connect to the database: ${message === '' ? code : message}`);
  }
  try {
    await checkSettings(database);
    await migrate(database);
    return database;
  } catch (error) {
    await database.destroy();
    throw error;
  }
}
