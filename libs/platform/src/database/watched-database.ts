import type { ClientBase } from 'pg';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { Connections } from './connections';
import { DatabaseWatch } from './database-watch';

type Options = Extract<DataSourceOptions, { type: 'postgres' }> & { url: string };

/**
 * A primary that restarts shows commits that its synchronous standby never got, and that a failover
 * would undo. So a new connection first commits something, which waits for all that came before.
 */
async function awaitStandby(client: ClientBase): Promise<void> {
  await client.query(
    `SELECT pg_logical_emit_message(true, 'tieline', '')
     WHERE current_setting('synchronous_standby_names') <> '' AND NOT pg_is_in_recovery()`,
  );
}

/** A name in the URL would override those by which the connections are known. */
function withoutName(url: string): string {
  return url.replace(/(?<=[?&])application_name=[^&]*&?/g, '');
}

/** A pool whose queries fail soon when the database hangs. */
export class WatchedDatabase extends DataSource {
  private readonly connections: Connections;
  private readonly watch: DatabaseWatch;

  constructor(options: Options) {
    const [url, connections] = [withoutName(options.url), new Connections()];
    const extra = { keepAlive: true, Client: connections.PooledClient, onConnect: awaitStandby };
    super({ ...options, url, extra });
    this.connections = connections;
    this.watch = new DatabaseWatch(url, connections);
  }

  override async initialize(): Promise<this> {
    this.watch.start();
    try {
      return await super.initialize();
    } catch (error) {
      this.letGo();
      throw error;
    }
  }

  override async destroy(): Promise<void> {
    // First, or TypeORM would hand a connection with half a transaction to whoever waits for one.
    this.letGo();
    await super.destroy();
  }

  private letGo(): void {
    this.watch.stop();
    this.connections.close();
  }
}
