import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';
import { Client, type ClientConfig } from 'pg';
import { hangUp } from './hang-up';

/** How many checks in a row a connection may wait for an answer that nothing is working on. */
const PATIENCE = 10;

interface Watched {
  client: Client;
  bytesRead: number;
  silentChecks: number;
}

function silence(): Error {
  return Object.assign(new Error('The database does not answer.'), { code: 'ETIMEDOUT' });
}

function isWaiting(client: Client): boolean {
  const { readyForQuery } = client as { readyForQuery?: boolean };
  return !readyForQuery || client.connection.stream.writableEnded;
}

/** An instance's connections, each with a name by which it can be found in the database. */
export class Connections {
  private readonly prefix = `tieline ${randomBytes(6).toString('hex')} `;
  private readonly open = new Map<string, Watched>();
  private count = 0;
  private refusing = false;

  /** For the pool to make its clients with. */
  readonly PooledClient: new (config?: ClientConfig) => Client;

  constructor() {
    const adopt = this.adopt.bind(this);
    const nextName = this.nextName.bind(this);
    const isRefusing = (): boolean => this.refusing;
    this.PooledClient = class extends Client {
      constructor(config?: ClientConfig) {
        const name = nextName();
        // The pool hides the password from a spread.
        super({ ...config, password: config?.password, application_name: name });
        adopt(name, this);
        // The pool connects in the same turn, so this fails the attempt as soon as it begins.
        if (isRefusing()) process.nextTick(() => this.connection.stream.destroy(silence()));
      }
    };
  }

  get isRefusing(): boolean {
    return this.refusing;
  }

  nextName(): string {
    this.count += 1;
    return `${this.prefix}${this.count}`;
  }

  /** Whether a name is of a connection that this instance had, and has no longer. */
  hasDropped(name: string): boolean {
    return name.startsWith(this.prefix) && !this.open.has(name);
  }

  private adopt(name: string, client: Client): void {
    this.open.set(name, { client, bytesRead: 0, silentChecks: 0 });
    // Whoever is using it hears of an error through its query.
    client.on('error', () => undefined).once('end', () => this.open.delete(name));
  }

  /** The database says that it is working for this connection. */
  vouchFor(name: string): void {
    const watched = this.open.get(name);
    if (watched) watched.silentChecks = 0;
  }

  /** Drops those that died alone, as behind a firewall that forgot them. */
  dropSilent(): void {
    for (const watched of this.open.values()) {
      const socket = watched.client.connection.stream as Socket;
      const isSilent = isWaiting(watched.client) && socket.bytesRead === watched.bytesRead;
      watched.bytesRead = socket.bytesRead;
      watched.silentChecks = isSilent ? watched.silentChecks + 1 : 0;
      if (watched.silentChecks >= PATIENCE) socket.destroy(silence());
    }
  }

  /** Fails every query under way, and each later one at once, so that none can pile up. */
  refuse(): void {
    this.refusing = true;
    for (const { client } of this.open.values()) client.connection.stream.destroy(silence());
  }

  admit(): void {
    this.refusing = false;
  }

  close(): void {
    this.refusing = true;
    for (const { client } of this.open.values()) hangUp(client);
  }
}
