import { Injectable } from '@nestjs/common';
import type { OnModuleDestroy, OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { caughtUp, isUnavailability, JournalFeed, logFailure, Repeater } from '#platform';
import { WritePath } from '#platform';
import { Books } from '../book/books';

const POLL_MS = 1000;

/** Does what follows a gate without waiting to be asked. The gate itself closes by the clock. */
@Injectable()
export class Gatekeeper implements OnModuleInit, OnModuleDestroy {
  private readonly keeper = new Repeater('Closing nomination gates', () => this.catchUp());
  /** However many requests wait for a link, they take one connection. */
  private readonly running = new Map<string, Promise<void>>();
  private isStopping = false;

  constructor(
    private readonly database: DataSource,
    private readonly writes: WritePath,
    private readonly feed: JournalFeed,
    private readonly books: Books,
  ) {}

  onModuleInit(): void {
    this.keeper.wakeEvery(POLL_MS);
    this.feed.follow({
      receive: ({ type }) => {
        if (type === 'clock.advanced') this.keeper.wake();
      },
    });
  }

  async onModuleDestroy(): Promise<void> {
    this.isStopping = true;
    await this.keeper.stop();
  }

  /**
   * Never call it inside a write: it needs a connection of its own. A link that fails holds up no
   * other. Its own writes fail in turn, and its reads show it as of its last step.
   */
  async catchUp(): Promise<void> {
    const failed: string[] = [];
    // A run that was already under way may have read the clock before this request did.
    while (!this.isStopping) {
      const overdue = await this.database.query<{ link: string }[]>(
        `SELECT interconnector AS link FROM acp.rights_agenda
         WHERE due_at <= platform.now() AND interconnector <> ALL($1)`,
        [failed],
      );
      if (overdue.length === 0) return;
      const attempts = overdue.map(({ link }) =>
        this.catchUpOn(link).catch((error: unknown) => {
          if (isUnavailability(error)) throw error;
          logFailure(`Closing the nomination gates of ${link}`, error);
          failed.push(link);
        }),
      );
      await Promise.all(attempts);
    }
  }

  private catchUpOn(link: string): Promise<void> {
    const run = async (): Promise<void> => {
      const advance = (): Promise<boolean> =>
        this.writes.run(undefined, (write) => this.books.advance(write, link));
      while (!this.isStopping && (await advance()));
    };
    const running = this.running.get(link) ?? run().finally(() => this.running.delete(link));
    this.running.set(link, running);
    return running;
  }
}

/** Deals with every gate that has closed before a route answers, and before a write begins. */
export function AfterGates(): ClassDecorator & MethodDecorator {
  return caughtUp(Gatekeeper);
}
