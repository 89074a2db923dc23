import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { isBefore, plusMinutes, type Instant, type Interval } from '#domain';
import { Clock, findLink, Journal, lock, Write } from '#platform';
import { reissueDocuments } from '../documents/issuing';
import { takeSteps } from '../gates/take-steps';
import { loadTerms } from '../terms/link-terms';
import { AgendaRecord, planNextStep } from './agenda';
import { Book, type LinkAt } from './book';
import { followUp, shortLoadsOf } from './follow-up';

/** A long backlog is taken a stretch at a time, so that other requests get their turn. */
const STRETCH_MINUTES = 14 * 24 * 60;

/** It comes after an auction's lock, and before the trades'. */
export function lockLink(manager: EntityManager, interconnector: string): Promise<void> {
  return lock(manager, `rights:${interconnector}`);
}

/** The one way to a link's rights. */
@Injectable()
export class Books {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly journal: Journal,
  ) {}

  /** Holds a link until the transaction ends, with every gate that the clock has closed dealt with. */
  async hold({ manager }: Write, interconnector: string): Promise<LinkAt> {
    const link = await this.lock(manager, interconnector);
    while (await this.takeStretch(manager, link));
    return link;
  }

  /** Takes some of a link's backlog. Gives false where it had none. */
  async advance({ manager }: Write, interconnector: string): Promise<boolean> {
    return this.takeStretch(manager, await this.lock(manager, interconnector));
  }

  /** Changes the rights of a link that is held, and does all that follows from the change. */
  async change<Result>(
    write: Write,
    link: LinkAt,
    interval: Interval,
    work: (book: Book) => Result | Promise<Result>,
  ): Promise<Result> {
    const book = await Book.open(write, link, interval);
    const shortBefore = shortLoadsOf(book);
    const result = await work(book);
    await reissueDocuments(book);
    await followUp(book, shortBefore);
    await planNextStep(write.manager, link);
    return result;
  }

  /** Reads a link from one snapshot, as of the last step that was taken. */
  read<Result>(
    interconnector: string,
    work: (manager: EntityManager, link: LinkAt) => Result | Promise<Result>,
  ): Promise<Result> {
    return this.database.transaction('REPEATABLE READ', async (manager) => {
      await findLink(manager, interconnector);
      const link = await this.linkNow(manager, interconnector);
      const dueAt = await this.overdueSince(manager, link);
      return work(manager, dueAt ? { ...link, now: plusMinutes(dueAt, -1 / 60_000) } : link);
    });
  }

  /** The same, for some days of its book. */
  view<Result>(
    interconnector: string,
    interval: Interval,
    work: (book: Book) => Result | Promise<Result>,
  ): Promise<Result> {
    return this.read(interconnector, async (manager, link) =>
      work(await Book.read(manager, link, interval)),
    );
  }

  private async linkNow(manager: EntityManager, interconnector: string): Promise<LinkAt> {
    const terms = await loadTerms(manager, interconnector);
    return { interconnector, terms, now: await this.clock.now(manager) };
  }

  private async lock(manager: EntityManager, interconnector: string): Promise<LinkAt> {
    await findLink(manager, interconnector);
    await lockLink(manager, interconnector);
    return this.linkNow(manager, interconnector);
  }

  private async overdueSince(manager: EntityManager, link: LinkAt): Promise<Instant | undefined> {
    const agenda = await manager.findOneBy(AgendaRecord, { interconnector: link.interconnector });
    return agenda?.dueAt && !isBefore(link.now, agenda.dueAt) ? agenda.dueAt : undefined;
  }

  private async takeStretch(manager: EntityManager, link: LinkAt): Promise<boolean> {
    const from = await this.overdueSince(manager, link);
    if (from === undefined) return false;
    const limit = plusMinutes(from, STRETCH_MINUTES);
    const now = isBefore(limit, link.now) ? limit : link.now;
    // These entries are the platform's own, whoever's request came upon them.
    const write = new Write(manager);
    await takeSteps(write, { ...link, now }, { from, present: link.now });
    await this.journal.append(manager, undefined, write.entries);
    return true;
  }
}
