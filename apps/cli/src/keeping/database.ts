import { Client } from 'pg';
import {
  CONNECT_TIMEOUT_MS,
  EmbeddedPostgres,
  hasCluster,
  isUnavailability,
  runningPostgresIn,
  StartError,
} from '#platform';
import { CommandError } from '../exit';
import { databaseUrlSetting, postgresFolderSetting } from '../serving/environment';

export interface DataOptions {
  data: string;
}

async function connect(url: string): Promise<Client> {
  const client = new Client({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    application_name: 'tieline',
  });
  // The query under way is told too, and reports it.
  client.on('error', () => null);
  await client.connect().catch((error: unknown) => {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new CommandError(`Cannot connect to the database: ${message === '' ? code : message}`);
  });
  return client;
}

/** On DATABASE_URL, or else the embedded database, whether or not a server is running it. */
export async function withDatabase<Result>(
  { data, mayCreate = false }: DataOptions & { mayCreate?: boolean },
  use: (client: Client, url: string) => Promise<Result>,
): Promise<Result> {
  let url = databaseUrlSetting() ?? runningPostgresIn(data);
  if (url === undefined && !mayCreate && !hasCluster(data)) {
    throw new CommandError(`There is no database in ${data}. Give --data or DATABASE_URL.`);
  }
  let embedded: EmbeddedPostgres | undefined;
  let client: Client | undefined;
  try {
    url ??= (embedded = await EmbeddedPostgres.start(data, postgresFolderSetting())).url;
    client = await connect(url);
    return await use(client, url);
  } catch (error) {
    if (isUnavailability(error))
      throw new CommandError(`The database went away: ${(error as Error).message}`);
    throw error instanceof StartError ? new CommandError(error.message) : error;
  } finally {
    await client?.end();
    await embedded?.stop();
  }
}
