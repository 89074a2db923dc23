import { Between, type EntityManager } from 'typeorm';
import { isBefore, msOf, type Instant, type Interval } from '#domain';
import { Write } from '#platform';
import type { Capability } from '../curtailment/capability';
import { loadCapability } from '../curtailment/capability.entity';
import { DayRecord, ordinaryDay } from '../days/day.entity';
import type { Ledger } from '../ledger/ledger';
import { loadLedger } from '../ledger/ledger-store';
import { spanOf } from '../ledger/movement';
import { cetDayOf, cetDaysAround } from '../terms/cet-days';
import type { LinkTerms } from '../terms/link-terms';
import type { Gate } from '../terms/timetable';

/** A link, with every step up to `now` done. */
export interface LinkAt {
  interconnector: string;
  terms: LinkTerms;
  now: Instant;
}

/** All that is known of one link on some whole CET days. */
export class Book implements LinkAt {
  readonly interconnector: string;
  readonly terms: LinkTerms;
  readonly now: Instant;
  readonly changedDays = new Map<string, DayRecord>();

  private constructor(
    readonly write: Write,
    link: LinkAt,
    readonly window: Interval,
    readonly ledger: Ledger,
    public capability: Capability[],
    private readonly days: Map<string, DayRecord>,
  ) {
    ({ interconnector: this.interconnector, terms: this.terms, now: this.now } = link);
  }

  static async open(write: Write, link: LinkAt, interval: Interval): Promise<Book> {
    const [{ manager }, { interconnector, terms }] = [write, link];
    const window = cetDaysAround(interval);
    const ledger = await loadLedger(manager, interconnector, window);
    const capability = await loadCapability(manager, interconnector, terms, window);
    const days = await manager.findBy(DayRecord, {
      interconnector,
      day: Between(cetDayOf(window.start), cetDayOf(window.end)),
    });
    const byDay = new Map(days.map((record) => [record.day, record]));
    return new Book(write, link, window, ledger, capability, byDay);
  }

  /** For a reply. Nothing done to it is stored. */
  static read(manager: EntityManager, link: LinkAt, interval: Interval): Promise<Book> {
    return Book.open(new Write(manager), link, interval);
  }

  get nowMs(): number {
    return msOf(this.now);
  }

  dayOf(day: string): DayRecord {
    return this.days.get(day) ?? ordinaryDay(this.interconnector, day);
  }

  changeDay(day: string, change: Partial<DayRecord>): void {
    const record = { ...this.dayOf(day), ...change };
    this.days.set(day, record);
    this.changedDays.set(day, record);
  }

  hasRights(interval: Interval): boolean {
    return this.ledger.slices(spanOf(interval)).some(({ balances }) => balances.length > 0);
  }

  hasClosed({ closesAt }: Gate): boolean {
    return !isBefore(this.now, closesAt);
  }

  isCancelled({ day, gate }: Gate): boolean {
    return this.dayOf(day).cancelledGates[gate] !== undefined;
  }
}
