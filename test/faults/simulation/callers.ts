import { eventually } from '../../harness/eventually';
import { call } from '../../harness/routes';
import { User } from '../../harness/user';
import type { Key, Plan } from './world';

/** From docs/api.md. Every other refusal that the model predicts is a 409. */
const STATUS = {
  ...{ 'not-signed-in': 401, 'not-found': 404, 'invalid-values': 422, 'non-compliant': 422 },
  ...{ 'not-allowed': 403, 'not-registered': 403, suspended: 403 },
  ...{ 'own-work': 403, 'wrong-party': 403 },
};

/** Sends requests under any key, over either transport. */
export class Callers {
  readonly sockets = new Map<Key, Awaited<ReturnType<User['connect']>>>();

  constructor(
    private readonly url: string,
    private readonly firstSeq: number,
  ) {}

  async socketOf(key: Key) {
    if (!this.sockets.has(key)) {
      this.sockets.set(key, await new User(this.url, key.secret).connect({ after: this.firstSeq }));
    }
    return this.sockets.get(key);
  }

  /** Gives the reply, and the `code` of a refusal. */
  async send(key: Key, plan: Plan, idempotencyKey: string, bySocket: boolean) {
    if (!bySocket) {
      const user = new User(this.url, key.secret);
      const { status, body } = await call(user, plan.method, plan.path, plan.body, idempotencyKey);
      if (status < 300) return { reply: body };
      expect([body.code, status]).toEqual([body.code, STATUS[body.code] ?? 409]);
      return { reply: body, code: body.code };
    }
    if (key.revoked) await this.expectCutOff(key);
    const [name, payload] = plan.message;
    const reply = await this.socketOf(key).then(
      ({ socket }) => socket.emitWithAck(name, { ...payload, idempotencyKey }),
      (error) => error.data ?? Promise.reject(error),
    );
    return { reply, code: reply.status === 'rejected' ? reply.code : undefined };
  }

  async expectCutOff(key: Key) {
    await eventually(() => expect(this.sockets.get(key)?.socket.connected).toBeFalsy());
    this.sockets.delete(key);
  }

  reader(key: Key) {
    return async (path: string) => {
      const { status, body, text } = await call(new User(this.url, key.secret), 'GET', path);
      if (status !== 200) throw new Error(`GET ${path} as ${key.party}: ${text}`);
      return body;
    };
  }
}
