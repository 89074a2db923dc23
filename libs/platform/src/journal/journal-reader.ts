import type { OnModuleDestroy, OnModuleInit } from '@nestjs/common';
import type { EventType } from '#domain';
import type { Entry } from './entry';
import type { Journal } from './journal';
import type { JournalFeed } from './journal-feed';
import { Repeater } from './repeater';
import { Write } from '../writes/write';

/** Acts on each journal entry of some types once, whichever instance comes to it first. */
export abstract class JournalReader implements OnModuleInit, OnModuleDestroy {
  private readonly background: Repeater;

  /** `reader` names its stored cursor: under a new name it would read everything again. */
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

  /** Never call it inside a write: it needs a connection of its own. */
  catchUp(): Promise<void> {
    return this.journal.consume(this.reader, this.types, async (manager, entries) => {
      const write = new Write(manager);
      await this.enter(write, entries);
      await this.journal.append(manager, undefined, write.entries);
    });
  }

  /** Runs in the transaction that moves the cursor. */
  protected abstract enter(write: Write, entries: Entry[]): Promise<void>;
}
