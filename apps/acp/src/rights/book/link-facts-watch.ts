import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { groupBy, intervalOfCetDay } from '#domain';
import { Journal, JournalFeed, Repeater, Write, type Entry } from '#platform';
import { reassess } from '../../delivery/reassess';
import { holdTrades } from '../../trades/trade-book';
import { extentOfRights } from '../ledger/ledger-store';
import { Book } from './book';
import { Books, lockLink } from './books';
import { followUp } from './follow-up';

const SAVED = 'interconnector.facts-saved';

/** A new rating may cause a shortage, and a confirmed loss lets nominations count as delivery. */
@Injectable()
export class LinkFactsWatch implements OnModuleInit, OnModuleDestroy {
  private readonly reader = new Repeater("Applying a link's new facts to its rights", () =>
    this.journal.consume('rights', [SAVED], (manager, entries) => this.apply(manager, entries)),
  );

  constructor(
    private readonly journal: Journal,
    private readonly feed: JournalFeed,
    private readonly books: Books,
  ) {}

  onModuleInit(): void {
    this.feed.follow({
      receive: ({ type }) => {
        if (type === SAVED) this.reader.wake();
      },
    });
    this.reader.wake();
  }

  onModuleDestroy(): Promise<void> {
    return this.reader.stop();
  }

  private async apply(manager: EntityManager, entries: Entry[]): Promise<void> {
    const saved = entries.flatMap(({ type, data }) => (type === SAVED ? data : []));
    const byLink = groupBy(saved, ({ interconnector }) => interconnector);
    // Every link's lock comes before the trades'.
    for (const interconnector of [...byLink.keys()].sort()) await lockLink(manager, interconnector);
    const write = new Write(manager);
    for (const [interconnector, facts] of byLink) {
      const day = facts.map(({ validFrom }) => validFrom).reduce((a, b) => (a < b ? a : b));
      const rights = await extentOfRights(manager, interconnector, intervalOfCetDay(day).start);
      if (!rights) continue;
      const link = await this.books.hold(write, interconnector);
      await followUp(await Book.open(write, link, rights), []);
      await holdTrades(manager);
      await reassess(write, [{ interconnector, ...rights }], link.now);
    }
    await this.journal.append(manager, undefined, write.entries);
  }
}
