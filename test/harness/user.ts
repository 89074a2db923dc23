import { randomUUID } from 'node:crypto';
import { io, type Socket } from 'socket.io-client';
import supertest from 'supertest';

const sockets: Socket[] = [];
afterEach(() => sockets.splice(0).forEach((socket) => socket.close()));

/** The holder of one key, or of none. */
export class User {
  constructor(
    readonly url: string,
    readonly key?: string,
    readonly code?: string,
  ) {}

  /** The same user, at another instance. */
  at(url: string) {
    return new User(url, this.key, this.code);
  }

  send(method: string, path: string, body?: unknown, idempotencyKey?: string): supertest.Test {
    const request = supertest(this.url)[method.toLowerCase()](path);
    if (this.key) request.set('X-API-Key', this.key);
    if (idempotencyKey) request.set('Idempotency-Key', idempotencyKey);
    return body === undefined ? request : request.type('json').send(JSON.stringify(body));
  }

  upload(path: string, content: string | Buffer, idempotencyKey?: string) {
    const request = this.send('POST', path, undefined, idempotencyKey);
    return request.type('application/octet-stream').send(Buffer.from(content));
  }

  async download(path: string): Promise<Buffer> {
    return (await this.send('GET', path).responseType('blob').expect(200)).body;
  }

  /** The body of a request that must succeed. */
  async does(method: string, path: string, body?: unknown, idempotencyKey?: string) {
    const reply = await this.send(method, path, body, idempotencyKey);
    if (!reply.ok) throw new Error(`${method} ${path}: ${reply.status} ${reply.text}`);
    return reply.type === 'text/csv' ? reply.text : reply.body;
  }

  get(path: string) {
    return this.does('GET', path);
  }

  /** Every item of a list, page by page. */
  async list(path: string, after?: number) {
    const joiner = path.includes('?') ? '&' : '?';
    const { items, next } = await this.get(after ? `${path}${joiner}after=${after}` : path);
    return next === null ? items : [...items, ...(await this.list(path, next))];
  }

  async eventsOf(auction: string) {
    return (await this.list('/v1/events')).filter(({ data }) => data.auction === auction);
  }

  /** A socket that is closed after the test, and the events that it has had. */
  async connect(auth = {}) {
    const socket = io(this.url, {
      transports: ['websocket'],
      reconnection: false,
      forceNew: true,
      auth: { apiKey: this.key, ...auth },
    });
    sockets.push(socket);
    const events = [];
    socket.on('event', (event) => events.push(event));
    await new Promise<void>((resolve, reject) => {
      socket.once('connect', resolve).once('connect_error', reject);
    });
    return { socket, events };
  }
}

/** A refusal in a form that a test can read: its status and code, then each fault. */
export async function refusalOf(request: PromiseLike<supertest.Response>) {
  const { status, type, body } = await request;
  if (type !== 'application/problem+json' || body.status !== status) return [`${status} ${type}`];
  return [`${status} ${body.code}`, ...faultsOf(body)];
}

export function faultsOf({ errors = [] as { path: string; code: string }[] }) {
  return errors.map(({ path, code }) => `${path} ${code}`);
}

const HTTP_STATUS = {
  'not-allowed': 403,
  'not-registered': 403,
  'not-found': 404,
  'deadline-passed': 409,
  'auction-cancelled': 409,
  'idempotency-conflict': 409,
  'non-compliant': 422,
};

async function overHttp(request: supertest.Test) {
  const { status, body } = await request;
  expect([status, body.code]).toEqual([HTTP_STATUS[body.code] ?? 200, body.code]);
  return status === 200 ? body : { ...body, status: 'rejected' };
}

async function overSocket(user: User, message: string, payload: object) {
  const { socket } = await user.connect();
  return socket.emitWithAck(message, payload).finally(() => socket.close());
}

/** Both ways to bid. Each gives the acknowledgement or `{status: 'rejected', code, errors}`. */
export const HTTP = {
  name: 'HTTP',
  submit: (user: User, auction: string, bids: unknown, key?: string) =>
    overHttp(user.send('PUT', `/v1/auctions/${auction}/bids`, { bids }, key)),
  cancel: (user: User, auction: string, key?: string) =>
    overHttp(user.send('DELETE', `/v1/auctions/${auction}/bids`, undefined, key)),
};

export const SOCKET: typeof HTTP = {
  name: 'the socket',
  submit: (user, auction, bids, idempotencyKey = randomUUID()) =>
    overSocket(user, 'bids:submit', { auction, idempotencyKey, bids }),
  cancel: (user, auction, idempotencyKey = randomUUID()) =>
    overSocket(user, 'bids:cancel', { auction, idempotencyKey }),
};

export const TRANSPORTS = [HTTP, SOCKET];
