import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { User } from '../../harness/user';
import { Dice } from './dice';
import type { Pair } from './pair';

/** No attempt may go unanswered for this long while its connection stands. */
export const PATIENCE_MS = 60_000;
const GIVE_UP_MS = 90_000;

export type Transport = 'HTTP' | 'socket';
/** A reply's body, with a `code` if it was refused. Undefined if the connection was lost. */
export type Answer = Awaited<ReturnType<User['does']>>;

/** How every client of a trial calls: at any instance, and again with the same key until it knows. */
export class Callers {
  /** The keys of the requests whose outcome was unknown at least once. */
  readonly doubted = new Set<string>();
  readonly unavailable = { HTTP: 0, socket: 0 };
  slowest = { ms: 0, request: '' };
  isOver = false;
  private readonly dice = new Dice('instances');

  constructor(readonly pair: Pair) {}

  async overHttp(user: User, method: string, path: string, body: unknown, key: string) {
    const headers = { 'x-api-key': user.key, 'idempotency-key': key };
    return this.attempt('HTTP', `${method} ${path}`, async () => {
      const reply = await fetch(this.dice.pick(this.pair.urls) + path, {
        method,
        headers: body ? { ...headers, 'content-type': 'application/json' } : headers,
        body: JSON.stringify(body),
        signal: AbortSignal.timeout(PATIENCE_MS),
      });
      return reply.json();
    });
  }

  async attempt(
    transport: Transport,
    request: string,
    send: () => Promise<Answer>,
  ): Promise<Answer> {
    const began = performance.now();
    const answer = await send().catch(() => undefined);
    const ms = Math.round(performance.now() - began);
    if (ms > this.slowest.ms) this.slowest = { ms, request };
    if (answer?.code === 'database-unavailable') this.unavailable[transport] += 1;
    return answer;
  }

  async insist(key: string, attempt: () => Promise<Answer>): Promise<Answer> {
    const began = performance.now();
    while (!this.isOver && performance.now() - began < GIVE_UP_MS) {
      const answer = await attempt();
      if (answer && answer.code !== 'database-unavailable') return answer;
      this.doubted.add(key);
      await sleep(100);
    }
    throw new Error(`The outcome of ${key} is still unknown`);
  }

  /** The same user, whose requests outlast a kill. Each key begins with the path's last word. */
  insistent(user: User) {
    const does = async (method: string, path: string, body?: unknown) => {
      const key = `${/\w*$/.exec(path)[0]}-${randomUUID()}`;
      const answer = await this.insist(key, () => this.overHttp(user, method, path, body, key));
      if (answer.type?.startsWith('urn:tieline:refusal')) {
        throw new Error(`${method} ${path}: ${JSON.stringify(answer)}`);
      }
      return answer;
    };
    return Object.assign(new User(user.url, user.key, user.code), { does });
  }
}
