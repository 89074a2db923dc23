import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Organisation } from '#domain';
import { jsonSha256 } from '../digest';
import type { Caller } from '../identity/caller';
import { Journal } from '../journal/journal';
import { JournalFeed } from '../journal/journal-feed';
import type { TextFormat } from '../validation/fields';
import type { Keyed, QuickWay } from './quick-way';
import { firstReplyTo, keepReply } from './replies';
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

function keyedOf({ caller, idempotencyKey, route, params, body }: WriteRequest): Keyed | undefined {
  if (idempotencyKey === undefined) return undefined;
  const requestSha256 = jsonSha256({ route, params, body });
  return { organisation: caller?.organisation ?? 'public', idempotencyKey, requestSha256 };
}

/** The one way in which anything changes. */
@Injectable()
export class WritePath {
  private readonly turns = new Turns<Organisation>();
  private readonly quickWays = new Map<string, QuickWay>();

  constructor(
    private readonly database: DataSource,
    private readonly journal: Journal,
    private readonly feed: JournalFeed,
  ) {}

  addQuickWay(route: string, way: QuickWay): void {
    this.quickWays.set(route, way);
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
    const way = this.quickWays.get(route);
    const quick = caller && !caller.isStaff ? { caller, params, body, keyed } : undefined;

    const once = async (write: Write): Promise<Reply> => {
      const { manager } = write;
      const first = keyed && (await firstReplyTo(manager, keyed));
      if (first) return (way && quick ? await way.replay(manager, quick, first) : first) as Reply;
      const reply = await work(write);
      if (keyed) await keepReply(manager, keyed, reply, secrets);
      return reply;
    };
    return this.inTurn(caller, async () => {
      const reply = quick && (await way?.attempt(quick));
      if (!reply) return this.commit(caller, once);
      this.feed.wake();
      return reply as Reply;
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
}
