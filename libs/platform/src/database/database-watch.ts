import { Client } from 'pg';
import { log } from '../log';
import { endBackends, readBackends } from './backends';
import type { Connections } from './connections';
import { hangUp } from './hang-up';

const CHECK_MS = 1000;
/** Checks are counted, not timed, so that a busy instance does not blame the database. */
const PATIENCE = 5;

/**
 * Asks the database each second, on a connection of its own, what it is doing for Tieline. A limit
 * on statements or transactions could not tell a long settlement run from a hang, and this can.
 * The question also shows the other instances that this one lives.
 */
export class DatabaseWatch {
  private own: { name: string; client: Client } | undefined;
  private isAsking = false;
  private checksSinceAsked = 0;
  private checksSinceWell = 0;
  private trouble = '';
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly url: string,
    private readonly connections: Connections,
  ) {}

  start(): void {
    this.timer = setInterval(() => this.check(), CHECK_MS).unref();
  }

  stop(): void {
    clearInterval(this.timer);
    this.disconnect();
  }

  private check(): void {
    this.connections.dropSilent();
    this.checksSinceAsked += 1;
    this.checksSinceWell += 1;
    if (this.isAsking) this.trouble = 'does not answer';
    if (this.checksSinceWell > PATIENCE && !this.connections.isRefusing) {
      log(`The database ${this.trouble}. Callers get a 503 until that ends.`);
      this.connections.refuse();
    }
    if (this.isAsking && this.checksSinceAsked >= PATIENCE) this.disconnect();
    if (!this.isAsking) void this.ask();
  }

  private async ask(): Promise<void> {
    const isNew = !this.own;
    const own = (this.own ??= this.newConnection());
    this.isAsking = true;
    this.checksSinceAsked = 0;
    try {
      if (isNew) await own.client.connect();
      await this.inspect(own.name, own.client);
      if (this.own === own) this.isAsking = false;
    } catch {
      if (this.own !== own) return;
      this.disconnect();
      // A database that refuses is not silent: each caller finds that out at once for itself.
      this.noteWell();
    }
  }

  private async inspect(ownName: string, client: Client): Promise<void> {
    const backends = (await readBackends(client)).filter(({ name }) => name !== ownName);
    if (this.own?.client !== client) return;
    for (const { name, isWorking } of backends) if (isWorking) this.connections.vouchFor(name);
    if (backends.some(({ lacksStandby }) => lacksStandby)) this.trouble = 'waits for its standby';
    else this.noteWell();

    if (backends.some(({ isForsaken, lacksStandby }) => isForsaken && !lacksStandby)) {
      log('Another instance has fallen silent. Ending its connections, to free their locks.');
    }
    const leftOver = backends.filter(
      ({ name, isForsaken }) => isForsaken || this.connections.hasDropped(name),
    );
    await endBackends(client, leftOver);
  }

  private noteWell(): void {
    this.checksSinceWell = 0;
    if (this.connections.isRefusing) log('Trying the database again.');
    this.connections.admit();
  }

  private newConnection(): { name: string; client: Client } {
    const name = this.connections.nextName();
    const client = new Client({ connectionString: this.url, application_name: name });
    // Its next query fails too.
    client.on('error', () => undefined);
    return { name, client };
  }

  private disconnect(): void {
    if (this.own) hangUp(this.own.client);
    this.own = undefined;
    this.isAsking = false;
  }
}
