import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Refusal, type Organisation } from '#domain';
import { lock } from '../database/locks';
import { jsonSha256 } from '../digest';
import type { Caller } from '../identity/caller';
import { Journal } from '../journal/journal';
import { JournalFeed } from '../journal/journal-feed';
import type { TextFormat } from '../validation/fields';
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

/** The one way in which anything changes. */
@Injectable()
export class WritePath {
  private readonly turns = new Turns<Organisation>();

  constructor(
    private readonly database: DataSource,
    private readonly journal: Journal,
    private readonly feed: JournalFeed,
  ) {}

  /** Settles only after the commit. */
  async run<Reply>(
    caller: Caller | undefined,
    work: (write: Write) => Promise<Reply>,
  ): Promise<Reply> {
    const commit = (): Promise<Reply> =>
      this.database.transaction(async (manager) => {
        const write = new Write(manager);
        const done = await work(write);
        await this.journal.append(manager, caller, write.entries);
        return done;
      });
    // An outsider's burst waits here. Waiting on its own row, it would hold every connection.
    const isOutsider = caller !== undefined && !caller.isStaff;
    const reply = await (isOutsider ? this.turns.take(caller.organisation, commit) : commit());
    this.feed.wake();
    return reply;
  }

  /** The same, but a repeated request gets its first reply and does no work. */
  runOnce<Reply extends object>(
    request: WriteRequest,
    work: (write: Write) => Promise<Reply>,
  ): Promise<Reply> {
    const { caller, idempotencyKey, route, params, body, secrets = [] } = request;
    if (idempotencyKey === undefined) return this.run(caller, work);
    const scope = [caller?.organisation ?? 'public', idempotencyKey];
    const requestSha256 = jsonSha256({ route, params, body });

    return this.run(caller, async (write) => {
      // A retry that overtakes its first attempt waits here for that attempt's outcome.
      await lock(write.manager, `reply:${scope.join(' ')}`);
      // Locking the row is a write, so a replay too waits for a synchronous standby. A mere read
      // could acknowledge a commit that only the primary has.
      const [first] = await write.manager.query<{ request_sha256: string; reply: Reply }[]>(
        `SELECT request_sha256, reply FROM platform.replies
         WHERE organisation = $1 AND idempotency_key = $2 FOR UPDATE`,
        scope,
      );
      if (first?.request_sha256 === requestSha256) return first.reply;
      if (first) {
        throw new Refusal('idempotency-conflict', 'Use a new key for each different request.');
      }

      const reply = await work(write);
      const kept = Object.entries(reply).filter(([name]) => !secrets.includes(name));
      await write.manager.query('INSERT INTO platform.replies VALUES ($1, $2, $3, $4)', [
        ...scope,
        requestSha256,
        JSON.stringify(Object.fromEntries(kept)),
      ]);
      return reply;
    });
  }
}
