import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { connect, type AddressInfo, type Socket } from 'node:net';

/** What befalls one write: its reply is lost, cut, held or changed, or it never arrives. */
type Mishap = 'lose' | 'cut' | 'hold' | 429 | 503 | ((reply: object) => object);

/** Stands between a client and the server under test, as a bad network would. */
export class Relay {
  url: string;
  /** Each is used up by one write, in order. */
  readonly mishaps: Mishap[] = [];
  /** The idempotency key of every write that came. */
  readonly keys: string[] = [];
  isDown = false;
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer((request, response) => {
    const mishap = request.method === 'GET' ? undefined : this.mishaps.shift();
    if (request.method !== 'GET') this.keys.push(String(request.headers['idempotency-key']));
    if (typeof mishap === 'number') {
      response.writeHead(mishap, mishap === 429 ? { 'retry-after': '1' } : {}).end();
      return;
    }
    const { method, headers } = request;
    const onward = forward(
      this.target + request.url,
      { method, headers, agent: false },
      async (reply) => {
        const body = Buffer.concat(await reply.toArray().catch(() => []));
        if (mishap === 'lose') response.destroy();
        else if (mishap === 'cut') {
          response
            .writeHead(200, reply.headers)
            .write(body.subarray(0, 20), () => response.destroy());
        } else if (typeof mishap === 'function') {
          response.end(JSON.stringify(mishap(JSON.parse(body.toString()))));
        } else if (mishap !== 'hold') response.writeHead(reply.statusCode, reply.headers).end(body);
      },
    );
    request.pipe(onward.on('error', () => response.destroy()));
  });

  constructor(public target: string) {}

  async start() {
    this.server.on('connection', (socket) => {
      this.sockets.add(socket.once('close', () => this.sockets.delete(socket)));
      if (this.isDown) socket.destroy();
    });
    this.server.on('upgrade', ({ url, headers }, socket) => {
      const onward = connect(Number(new URL(this.target).port), '127.0.0.1');
      const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
      onward.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`);
      for (const [from, to] of [
        [socket, onward],
        [onward, socket],
      ]) {
        from
          .on('error', () => to.destroy())
          .on('close', () => to.destroy())
          .pipe(to);
      }
    });
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  goDown() {
    this.isDown = true;
    for (const socket of this.sockets) socket.destroy();
  }

  stop() {
    this.goDown();
    this.server.close();
  }
}
