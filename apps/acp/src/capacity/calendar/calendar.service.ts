import { Injectable } from '@nestjs/common';
import { IsNull, Not, type EntityManager } from 'typeorm';
import { instantOf, isBefore, msOf, plusMinutes, Refusal } from '#domain';
import type { Fault, Instant } from '#domain';
import { Clock, Draft, insertRow, KnownLinks, lock, Write } from '#platform';
import { loadTerms } from '../../rights';
import { AnnouncingService } from '../auctions/announcing.service';
import { AuctionSpecification } from '../auctions/auction.dto';
import { CapacityAuctionRecord } from '../auctions/capacity-auction.entity';
import { intervalOfPeriod, periodAt } from '../auctions/periods';
import { deliveryOf, lastMomentOf, productFaults } from '../auctions/specification-rules';
import type { RecurringAuction, RecurringAuctionEntry } from './calendar.dto';
import { CalendarRecord } from './calendar.entity';
import { firstOpenTo, nextOf, occurrenceAfter, type Occurrence } from './occurrences';

const RETRY_MINUTES = 1;

export function entryViewOf(record: CalendarRecord): RecurringAuctionEntry {
  const { position: id, rule, nextPeriod, blockedBy } = record;
  return { id, ...rule, nextPeriod, blockedBy };
}

async function timetableFaults(
  manager: EntityManager,
  rule: RecurringAuction,
  { period, announcesAt, opensAt, bidDeadline }: Occurrence,
): Promise<Fault[]> {
  const terms = await loadTerms(manager, rule.interconnector);
  const delivery = deliveryOf({ ...rule, period }, terms);
  if (!delivery) {
    return [{ path: 'gate', code: 'no-such-gate', message: "is not one of the link's gates" }];
  }
  const lastMoment = lastMomentOf({ product: rule.product, ...delivery }, terms);
  const faults: Fault[] = [];
  if (isBefore(opensAt, announcesAt)) {
    faults.push({ path: 'announces', code: 'out-of-order', message: 'must not follow opens' });
  }
  if (!isBefore(opensAt, bidDeadline)) {
    faults.push({ path: 'closes', code: 'too-early', message: 'must be later than opens' });
  }
  if (!isBefore(plusMinutes(bidDeadline, rule.contestationMinutes ?? 0), lastMoment)) {
    const message = `must let the result be final before the nomination gate: ${lastMoment} for ${period}`;
    faults.push({ path: 'closes', code: 'too-late', message });
  }
  return faults;
}

/** An entry is changed by replacing it, and what the old one announced must not come twice. */
async function isLeftOver(
  manager: EntityManager,
  { interconnector, direction, product, gate }: RecurringAuction,
  { period }: Occurrence,
): Promise<boolean> {
  const entries = (await manager.find(CalendarRecord)).map(({ position }) => position);
  const series = { interconnector, direction, product, period, gate: gate ?? IsNull() };
  const announced = await manager.findBy(CapacityAuctionRecord, {
    ...series,
    state: Not('cancelled' as const),
  });
  return announced.some(({ calendarEntry }) => calendarEntry && !entries.includes(calendarEntry));
}

/** Holds the calendar, so that one instance alone announces each auction. */
async function holdEntry(manager: EntityManager, position: number): Promise<CalendarRecord | null> {
  await lock(manager, `capacity-calendar:${position}`);
  return manager.findOneBy(CalendarRecord, { position });
}

@Injectable()
export class CalendarService {
  constructor(
    private readonly clock: Clock,
    private readonly announcing: AnnouncingService,
  ) {}

  async add(write: Write, draft: Draft<RecurringAuction>): Promise<RecurringAuctionEntry> {
    const { manager } = write;
    const rule = draft.accept([
      ...(await KnownLinks.load(manager)).faultsOfOne(draft.sound.interconnector),
      ...productFaults(draft.sound),
    ]);
    let first = firstOpenTo(rule, await this.clock.now(manager));
    while (await isLeftOver(manager, rule, first)) first = occurrenceAfter(rule, first);
    draft.accept(await timetableFaults(manager, rule, first));
    const corridor = { interconnector: rule.interconnector, direction: rule.direction };
    const next = { nextPeriod: first.period, dueAt: first.announcesAt, blockedBy: null };
    const record = await insertRow(manager, CalendarRecord, { ...corridor, rule, ...next });
    const notice = { ...corridor, entry: record.position, change: 'added' } as const;
    write.record('capacity-calendar.changed', notice, { also: 'participants' });
    return entryViewOf(record);
  }

  /** Auctions that it has announced go on. */
  async remove(write: Write, position: number): Promise<RecurringAuctionEntry> {
    const record = await holdEntry(write.manager, position);
    if (!record) throw new Refusal('not-found', 'The calendar has no such entry.');
    await write.manager.delete(CalendarRecord, { position });
    const { interconnector, direction } = record;
    const notice = { interconnector, direction, entry: position, change: 'removed' } as const;
    write.record('capacity-calendar.changed', notice, { also: 'participants' });
    return entryViewOf(record);
  }

  /** Announces an entry's next auction if it is due, passing over any whose deadline has gone. */
  async announceIfDue(write: Write, entry: number): Promise<void> {
    const { manager } = write;
    const record = await holdEntry(manager, entry);
    const now = await this.clock.now(manager);
    if (!record || isBefore(now, record.dueAt)) return;
    const { rule, interconnector, direction, nextPeriod: first } = record;
    const about = { interconnector, direction, entry };
    const occurrence = nextOf(rule, first, now);
    if (occurrence.period !== first) {
      const { start } = intervalOfPeriod(rule.product, occurrence.period);
      const last = periodAt(rule.product, instantOf(msOf(start) - 1));
      write.record('capacity-calendar.skipped', { ...about, first, last });
    }

    const isDue = !isBefore(now, occurrence.announcesAt);
    const blockedBy = isDue ? await this.tryToAnnounce(write, record, occurrence) : null;
    if (blockedBy !== null && (blockedBy !== record.blockedBy || occurrence.period !== first)) {
      const { period } = occurrence;
      write.record('capacity-calendar.blocked', { ...about, period, reason: blockedBy });
    }
    const next = isDue && blockedBy === null ? occurrenceAfter(rule, occurrence) : occurrence;
    const dueAt: Instant = blockedBy === null ? next.announcesAt : plusMinutes(now, RETRY_MINUTES);
    const change = { nextPeriod: next.period, dueAt, blockedBy };
    await manager.update(CalendarRecord, { position: entry }, change);
  }

  /** Gives the reason for a refusal, which undoes the announcement and nothing else. */
  private async tryToAnnounce(
    write: Write,
    { position, rule }: CalendarRecord,
    { period, opensAt, bidDeadline }: Occurrence,
  ): Promise<string | null> {
    const { announces, opens, closes, ...terms } = rule;
    const given = { ...terms, period, opensAt, bidDeadline, automatic: true };
    try {
      await write.manager.transaction(async (manager) => {
        const attempt = new Write(manager);
        await this.announcing.announce(attempt, new Draft(AuctionSpecification, given), position);
        write.entries.push(...attempt.entries);
      });
      return null;
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  }
}
