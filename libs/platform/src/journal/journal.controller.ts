import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { ROLES, STAFF, type Instant } from '#domain';
import { Endpoint } from '../http/endpoint';
import { pageOf, PageQuery, pageShape, rowsToRead, type Page } from '../http/paging';
import { Caller, Calling } from '../identity/caller';
import {
  InstantField,
  JsonField,
  TextField,
  TextListField,
  WholeField,
} from '../validation/fields';
import { ValidQuery } from '../validation/parameters';
import { audiencesOf, noticeOf, type Actor, type Entry } from './entry';
import { Journal, type Selection } from './journal';

class Event {
  @WholeField() seq!: number;
  @TextField({ example: 'auction.opened' }) type!: string;
  @InstantField() at!: Instant;
  @JsonField() data!: object;
}

class JournalEntry extends Event {
  @JsonField({ nullable: true }) actor!: Actor | null;
  @TextListField() audience!: string[];
}

class LatestEvent {
  @WholeField({ description: 'Every later notice has a higher number' }) seq!: number;
}

class JournalQuery extends PageQuery {
  @TextField({ optional: true }) auction?: string;
}

@ApiTags('Journal')
@Controller('v1')
export class JournalController {
  constructor(private readonly journal: Journal) {}

  @Get('events')
  @Endpoint({ roles: ROLES, summary: 'Your notices, in order', reply: pageShape(Event) })
  events(@Calling() caller: Caller, @ValidQuery(PageQuery) query: PageQuery): Promise<Page<Event>> {
    return this.page(query, { audiences: audiencesOf(caller) }, noticeOf);
  }

  @Get('events/latest')
  @Endpoint({ roles: ROLES, summary: 'Where to follow notices from', reply: LatestEvent })
  async latest(): Promise<LatestEvent> {
    return { seq: await this.journal.latest() };
  }

  @Get('journal')
  @Endpoint({ roles: STAFF, summary: 'Who did what, and when', reply: pageShape(JournalEntry) })
  entries(@ValidQuery(JournalQuery) query: JournalQuery): Promise<Page<JournalEntry>> {
    return this.page(query, { auction: query.auction }, (entry) => entry);
  }

  private async page<Item>(
    query: PageQuery,
    filter: Pick<Selection, 'audiences' | 'auction'>,
    view: (entry: Entry) => Item,
  ): Promise<Page<Item>> {
    const range = { after: query.after ?? 0, upTo: await this.journal.latest() };
    const entries = await this.journal.read({ ...range, ...filter, limit: rowsToRead(query) });
    const rows = entries.map((entry) => ({ entry, position: entry.seq }));
    return pageOf(rows, query, ({ entry }) => view(entry));
  }
}
