import { Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { isBefore, msOf, plusMinutes, ROLES, type Instant } from '#domain';
import { Clock, Draft, DraftBody, Endpoint, givenOf, InWrite, newestFirst } from '#platform';
import { pageOf, pageOfList, pageShape, positionOf, ValidQuery, Write } from '#platform';
import type { Page } from '#platform';
import { CorridorQuery } from '../auctions/auction.dto';
import { RecurringAuction, RecurringAuctionEntry } from './calendar.dto';
import { UpcomingAuction, UpcomingQuery } from './calendar.dto';
import { CalendarRecord } from './calendar.entity';
import { CalendarService, entryViewOf } from './calendar.service';
import { nextOf, occurrenceAfter } from './occurrences';

const RULE = { roles: ['admin', 'trader'], reply: RecurringAuctionEntry } as const;

function upcomingOf(record: CalendarRecord, now: Instant, until: Instant): UpcomingAuction[] {
  const { position: entry, interconnector, direction, rule } = record;
  const about = {
    entry,
    interconnector,
    direction,
    product: rule.product,
    gate: rule.gate ?? null,
  };
  const upcoming: UpcomingAuction[] = [];
  let next = nextOf(rule, record.nextPeriod, now);
  for (; isBefore(next.opensAt, until); next = occurrenceAfter(rule, next)) {
    upcoming.push({ ...about, ...next });
  }
  return upcoming;
}

@ApiTags('Capacity auctions')
@Controller('v1/capacity/calendar')
export class AuctionCalendarController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly calendar: CalendarService,
  ) {}

  @Post()
  @Endpoint({ ...RULE, summary: 'Add a recurring auction', status: 201 })
  add(
    @InWrite() write: Write,
    @DraftBody(RecurringAuction) draft: Draft<RecurringAuction>,
  ): Promise<RecurringAuctionEntry> {
    return this.calendar.add(write, draft);
  }

  @Delete(':id')
  @Endpoint({ ...RULE, summary: 'Announce no more of them' })
  remove(@InWrite() write: Write, @Param('id') id: string): Promise<RecurringAuctionEntry> {
    return this.calendar.remove(write, positionOf(id));
  }

  @Get()
  @Endpoint({
    roles: ROLES,
    summary: 'Recurring auctions',
    reply: pageShape(RecurringAuctionEntry),
  })
  async list(
    @ValidQuery(CorridorQuery) query: CorridorQuery,
  ): Promise<Page<RecurringAuctionEntry>> {
    const { limit, after, ...filters } = query;
    const records = await this.database.manager.find(CalendarRecord, newestFirst(query, filters));
    return pageOf(records, query, entryViewOf);
  }

  @Get('upcoming')
  @Endpoint({
    roles: ROLES,
    summary: 'The auctions that it has yet to announce, by opening',
    reply: pageShape(UpcomingAuction),
  })
  async upcoming(@ValidQuery(UpcomingQuery) query: UpcomingQuery): Promise<Page<UpcomingAuction>> {
    const { manager } = this.database;
    const { limit, after, days = 31, ...filters } = query;
    const now = await this.clock.now(manager);
    const until = plusMinutes(now, days * 24 * 60);
    const upcoming = (await manager.findBy(CalendarRecord, givenOf(filters)))
      .flatMap((record) => upcomingOf(record, now, until))
      .sort((a, b) => msOf(a.opensAt) - msOf(b.opensAt) || a.entry - b.entry);
    return pageOfList(upcoming, query);
  }
}
