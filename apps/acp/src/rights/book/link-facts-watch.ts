import { Injectable } from '@nestjs/common';
import { groupBy, intervalOfCetDay } from '#domain';
import { Journal, JournalFeed, JournalReader, type Entry, type Write } from '#platform';
import { reassess } from '../../delivery/reassess';
import { holdTrades } from '../../trades/trade-book';
import { extentOfRights } from '../ledger/ledger-store';
import { Book } from './book';
import { Books, lockLink } from './books';
import { followUp } from './follow-up';

const SAVED = 'interconnector.facts-saved';

/** A new rating may cause a shortage, and a confirmed loss lets nominations count as delivery. */
@Injectable()
export class LinkFactsWatch extends JournalReader {
  constructor(
    journal: Journal,
    feed: JournalFeed,
    private readonly books: Books,
  ) {
    super('rights', [SAVED], journal, feed);
  }

  protected async enter(write: Write, entries: Entry[]): Promise<void> {
    const { manager } = write;
    const saved = entries.flatMap(({ type, data }) => (type === SAVED ? data : []));
    const byLink = groupBy(saved, ({ interconnector }) => interconnector);
    // Every link's lock comes before the trades'.
    for (const interconnector of [...byLink.keys()].sort()) await lockLink(manager, interconnector);
    for (const [interconnector, facts] of byLink) {
      const day = facts.map(({ validFrom }) => validFrom).reduce((a, b) => (a < b ? a : b));
      const rights = await extentOfRights(manager, interconnector, intervalOfCetDay(day).start);
      if (!rights) continue;
      const link = await this.books.hold(write, interconnector);
      await followUp(await Book.open(write, link, rights), []);
      await holdTrades(manager);
      await reassess(write, [{ interconnector, ...rights }], link.now);
    }
  }
}
