import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** Within the half minute that supervisors commonly allow. */
const LIMIT_MS = 25_000;
/** For the last bytes to leave. */
const GRACE_MS = 1000;

async function atMost(ms: number, work: Promise<unknown>): Promise<void> {
  const done = new AbortController();
  await Promise.race([work, sleep(ms, undefined, { signal: done.signal })]);
  done.abort();
}

function closing(emitter: Server | ServerResponse): Promise<unknown> {
  return new Promise((resolve) => emitter.once('close', resolve));
}

function makeLast(response: ServerResponse): void {
  if (!response.headersSent) response.setHeader('connection', 'close');
}

/** Node's own `close` waits for connections that are kept alive, or that never sent anything. */
export class HttpDrain {
  private readonly connections = new Set<Socket>();
  private readonly responses = new Set<ServerResponse>();
  private isStopping = false;

  constructor(private readonly server: Server) {
    server.on('connection', (socket: Socket) => {
      this.connections.add(socket.once('close', () => this.connections.delete(socket)));
    });
    server.prependListener('request', (_: IncomingMessage, response: ServerResponse) => {
      this.responses.add(response.once('close', () => this.responses.delete(response)));
      if (this.isStopping) makeLast(response);
    });
  }

  /** Stops listening, waits for the requests under way and for `others`, and ends every connection. */
  async stop(others: Promise<unknown>): Promise<void> {
    this.isStopping = true;
    const closed = closing(this.server);
    this.server.close();
    this.responses.forEach(makeLast);
    await atMost(LIMIT_MS, Promise.all([others, this.answered()]));
    await atMost(GRACE_MS, closed);
    for (const socket of this.connections) socket.destroy();
  }

  private async answered(): Promise<void> {
    while (this.responses.size > 0) await Promise.all([...this.responses].map(closing));
  }
}
