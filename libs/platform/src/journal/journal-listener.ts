import { Client } from 'pg';
import { CONNECT_TIMEOUT_MS } from '../database/open-database';

/** Hears at once of other instances' entries. Only speed depends on it, as the feed also polls. */
export class JournalListener {
  private client: Client | undefined;

  constructor(private readonly databaseUrl: string) {}

  /** Connects, unless it is connected. */
  listen(onEntry: () => void): void {
    if (this.client) return;
    const client = new Client({
      connectionString: this.databaseUrl,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      application_name: 'tieline',
      keepAlive: true,
    });
    this.client = client;
    const drop = (): void => {
      if (this.client === client) void this.close();
    };
    client.on('notification', onEntry).on('error', drop);
    client
      .connect()
      .then(() => client.query('LISTEN journal'))
      .catch(drop);
  }

  async close(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    await client?.end();
  }
}
