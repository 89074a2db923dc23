import { Client } from 'pg';
import { LEASE_SECONDS } from '../database/backends';
import { hangUp } from '../database/hang-up';
import { CONNECT_TIMEOUT_MS } from '../database/open-database';

/** Hears at once of other instances' entries. Only speed depends on it, as the feed also polls. */
export class JournalListener {
  private client: Client | undefined;
  private isAsking = false;

  constructor(private readonly databaseUrl: string) {}

  /** Connects, or else checks that the connection lives. To be called each second. */
  listen(onEntry: () => void): void {
    if (this.client) {
      if (!this.isAsking) this.expect(this.client, this.client.query(''));
      return;
    }
    const client = new Client({
      connectionString: this.databaseUrl,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: CONNECT_TIMEOUT_MS,
      application_name: 'tieline',
    });
    this.client = client;
    client.on('notification', onEntry).on('error', () => this.drop(client));
    // The database ends the connection of an instance that has vanished.
    const sql = `SET idle_session_timeout = '${LEASE_SECONDS}s'; LISTEN journal`;
    this.expect(
      client,
      client.connect().then(() => client.query(sql)),
    );
  }

  close(): void {
    if (this.client) hangUp(this.client);
    this.client = undefined;
  }

  private expect(client: Client, answer: Promise<unknown>): void {
    this.isAsking = true;
    answer.then(
      () => (this.isAsking = false),
      () => this.drop(client),
    );
  }

  private drop(client: Client): void {
    if (this.client === client) this.close();
  }
}
