import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { Organisation } from '#domain';
import { Batches } from '../database/batches';
import { isUnavailability } from '../database/unavailability';
import { jsonSha256 } from '../digest';
import type { Caller } from '../identity/caller';
import { Journal } from '../journal/journal';
import { JournalFeed } from '../journal/journal-feed';
import { log } from '../log';
import type { TextFormat } from '../validation/fields';
import { holdKey, holdUnusedKeys, keepReplies, type Keyed } from './replies';
import { Turns } from './turns';
import { Write } from './write';

export const IDEMPOTENCY_KEY: TextFormat = {
  test: (key) => /^[\x20-\x7e]{1,255}$/.test(key),
  expected: '1 to 255 printable ASCII characters',
};

/** A socket message describes itself as its HTTP twin would, so that they share their keys. */
export interface WriteRequest {
  caller: Caller | undefined;
  idempotencyKey: string | undefined;
  route: string;
  params: object;
  body: unknown;
  secrets?: readonly string[];
}

/** One of several requests, each of another organisation, that share a transaction. */
export interface Member {
  caller: Caller;
  body: unknown;
  write: Write;
}

/**
 * Does those members that it can without waiting for a lock or refusing, and gives their replies.
 * The rest are then done alone, as if there were no groups.
 */
export type GroupWork = (
  manager: EntityManager,
  params: object,
  members: Member[],
) => Promise<Map<Member, object>>;

interface Grouped extends Pick<Member, 'caller' | 'body'> {
  params: object;
  keyed: Keyed | undefined;
}

function keyedOf({ caller, idempotencyKey, route, params, body }: WriteRequest): Keyed | undefined {
  if (idempotencyKey === undefined) return undefined;
  const requestSha256 = jsonSha256({ route, params, body });
  return { organisation: caller?.organisation ?? 'public', idempotencyKey, requestSha256 };
}

/** The one way in which anything changes. */
@Injectable()
export class WritePath {
  private readonly turns = new Turns<Organisation>();
  private readonly groups = new Map<string, Batches<Grouped, object>>();

  constructor(
    private readonly database: DataSource,
    private readonly journal: Journal,
    private readonly feed: JournalFeed,
  ) {}

  /** Lets outsiders' requests to one route, with the same parameters, share a commit. */
  group(route: string, work: GroupWork): void {
    this.groups.set(route, new Batches((requests) => this.commitGroup(requests, work)));
  }

  /** Settles only after the commit. */
  run<Reply>(caller: Caller | undefined, work: (write: Write) => Promise<Reply>): Promise<Reply> {
    return this.inTurn(caller, () => this.commit(caller, work));
  }

  /** The same, but a repeated request gets its first reply and does no work. */
  runOnce<Reply extends object>(
    request: WriteRequest,
    work: (write: Write) => Promise<Reply>,
  ): Promise<Reply> {
    const { caller, route, params, body, secrets = [] } = request;
    const keyed = keyedOf(request);
    const once = async (write: Write): Promise<Reply> => {
      if (!keyed) return work(write);
      const first = await holdKey<Reply>(write.manager, keyed);
      if (first) return first;
      const reply = await work(write);
      const kept = Object.entries(reply).filter(([name]) => !secrets.includes(name));
      await keepReplies(write.manager, [{ ...keyed, reply: Object.fromEntries(kept) }]);
      return reply;
    };
    return this.inTurn(caller, async () => {
      const group = caller && !caller.isStaff ? this.groups.get(route) : undefined;
      const reply =
        caller && (await group?.add({ caller, params, body, keyed }, JSON.stringify(params)));
      return (reply as Reply | undefined) ?? this.commit(caller, once);
    });
  }

  /** An outsider's burst waits here. Waiting on its own row, it would hold every connection. */
  private inTurn<Reply>(caller: Caller | undefined, work: () => Promise<Reply>): Promise<Reply> {
    return caller && !caller.isStaff ? this.turns.take(caller.organisation, work) : work();
  }

  private async commit<Reply>(
    caller: Caller | undefined,
    work: (write: Write) => Promise<Reply>,
  ): Promise<Reply> {
    const reply = await this.database.transaction(async (manager) => {
      const write = new Write(manager);
      const done = await work(write);
      await this.journal.append(manager, caller, write.entries);
      return done;
    });
    this.feed.wake();
    return reply;
  }

  private async commitGroup(requests: Grouped[], work: GroupWork): Promise<(object | undefined)[]> {
    let isCommitting = false;
    try {
      const replies = await this.database.transaction(async (manager) => {
        const held = await holdUnusedKeys(
          manager,
          requests.flatMap(({ keyed }) => keyed ?? []),
        );
        const all = requests.map((request) => ({ ...request, write: new Write(manager) }));
        const members = all.filter(({ keyed }) => !keyed || held.has(keyed));
        const done = members[0] && (await work(manager, members[0].params, members));
        await keepReplies(
          manager,
          members.flatMap((member) => {
            const reply = done?.get(member);
            return reply && member.keyed ? { ...member.keyed, reply } : [];
          }),
        );
        await this.journal.appendAll(
          manager,
          members.map(({ caller, write }) => [caller, write.entries]),
        );
        isCommitting = true;
        return all.map((member) => done?.get(member));
      });
      this.feed.wake();
      return replies;
    } catch (error) {
      // A commit that failed may yet have happened, so it must not be done again.
      if ((isCommitting as boolean) || isUnavailability(error)) throw error;
      log(`A group of writes was undone, and each is tried alone: ${(error as Error).message}`);
      return [];
    }
  }
}
