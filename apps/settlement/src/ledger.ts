import { Inject, Injectable, UseGuards } from '@nestjs/common';
import type { CanActivate, OnModuleDestroy, OnModuleInit, Type } from '@nestjs/common';
import type { EventType } from '#domain';
import { Repeater, Write, type Entry, type Journal, type JournalFeed } from '#platform';

/** The back office's own record of something that it learns of from the journal. */
export abstract class Ledger implements OnModuleInit, OnModuleDestroy {
  private readonly background: Repeater;

  constructor(
    private readonly reader: string,
    private readonly types: readonly EventType[],
    protected readonly journal: Journal,
    private readonly feed: JournalFeed,
  ) {
    this.background = new Repeater(`Reading the journal for ${reader}`, () => this.catchUp());
  }

  onModuleInit(): void {
    this.feed.follow({
      receive: ({ type }) => {
        if (this.types.includes(type)) this.background.wake();
      },
    });
    this.background.wake();
  }

  onModuleDestroy(): Promise<void> {
    return this.background.stop();
  }

  catchUp(): Promise<void> {
    return this.journal.consume(this.reader, this.types, async (manager, entries) => {
      const write = new Write(manager);
      await this.enter(write, entries);
      await this.journal.append(manager, undefined, write.entries);
    });
  }

  protected abstract enter(write: Write, entries: Entry[]): Promise<void>;
}

/**
 * Brings a ledger up to date, so that no reply lacks what has happened. A guard runs before a
 * write takes its connection: from inside, a burst of writes would each wait for a second one.
 */
export function caughtUp(type: Type<Ledger>): ClassDecorator & MethodDecorator {
  @Injectable()
  class LedgerGuard implements CanActivate {
    constructor(@Inject(type) private readonly ledger: Ledger) {}

    async canActivate(): Promise<boolean> {
      await this.ledger.catchUp();
      return true;
    }
  }
  // Nest tells guards apart by name.
  return UseGuards(Object.defineProperty(LedgerGuard, 'name', { value: `${type.name}Guard` }));
}
