import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { ROLES, STAFF, type Instant, type Organisation, type Role } from '#domain';
import { Endpoint } from '../http/endpoint';
import { pageOf, PageQuery, pageShape, rowsToRead, type Page } from '../http/paging';
import { Caller, Calling } from '../identity/caller';
import { ActingPerson } from '../identity/stamp';
import {
  ChoiceField,
  InstantField,
  JsonField,
  ObjectField,
  TextField,
  TextListField,
  WholeField,
} from '../validation/fields';
import { ValidQuery } from '../validation/parameters';
import {
  audiencesOf,
  ENTRY_CHANNELS,
  noticeOf,
  type Actor,
  type Entry,
  type EntryChannel,
} from './entry';
import { Journal } from './journal';
import { searchJournal, typesInJournal } from './search';

class Event {
  @WholeField() seq!: number;
  @TextField({ example: 'auction.opened' }) type!: string;
  @InstantField() at!: Instant;
  @JsonField() data!: object;
}

class JournalActor implements Actor {
  @TextField({ description: "The key's id, or the user's" }) keyId!: string;
  @TextField() name!: string;
  @ChoiceField(ROLES) role!: Role;
  @TextField() organisation!: Organisation;
  @ObjectField(ActingPerson, { optional: true }) person?: ActingPerson;
  @TextField({ optional: true, description: 'Where the credential was no key' }) sessionId?: string;
  @TextField({ optional: true, description: 'As in the log' }) requestId?: string;
}

class JournalEntry extends Event {
  @ObjectField(JournalActor, { nullable: true }) actor!: Actor | null;
  @ChoiceField(ENTRY_CHANNELS, { nullable: true }) channel!: EntryChannel | null;
  @TextListField() audience!: string[];
}

class LatestEvent {
  @WholeField({ description: 'Every later notice has a higher number' }) seq!: number;
}

class JournalQuery extends PageQuery {
  @TextField({ optional: true }) auction?: string;
  @TextField({ optional: true, description: 'About it, or told to it alone' }) participant?: string;

  @TextField({
    optional: true,
    description: "Words, all in the entry's type, data or actor's name",
  })
  text?: string;

  @TextField({ optional: true, description: 'Such as `auction.opened`, or `auction` for all' })
  type?: string;

  @TextField({ optional: true, description: "Part of a person's or key's name, or its id" })
  actor?: string;

  @InstantField({ optional: true }) from?: Instant;
  @InstantField({ optional: true, description: 'Excluded' }) to?: Instant;
  @ChoiceField(['oldest', 'newest'], { optional: true }) order?: 'oldest' | 'newest';
}

class JournalTypes {
  @TextListField() types!: string[];
}

function pageOfEntries<Item>(
  entries: Entry[],
  query: PageQuery,
  view: (entry: Entry) => Item,
): Page<Item> {
  const rows = entries.map((entry) => ({ entry, position: entry.seq }));
  return pageOf(rows, query, ({ entry }) => view(entry));
}

@ApiTags('Journal')
@Controller('v1')
export class JournalController {
  constructor(
    private readonly database: DataSource,
    private readonly journal: Journal,
  ) {}

  @Get('events')
  @Endpoint({ roles: ROLES, summary: 'Your notices, in order', reply: pageShape(Event) })
  async events(
    @Calling() caller: Caller,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<Event>> {
    const range = { after: query.after ?? 0, upTo: await this.journal.latest() };
    const audiences = audiencesOf(caller);
    const entries = await this.journal.read({ ...range, audiences, limit: rowsToRead(query) });
    return pageOfEntries(entries, query, noticeOf);
  }

  @Get('events/latest')
  @Endpoint({ roles: ROLES, summary: 'Where to follow notices from', reply: LatestEvent })
  async latest(): Promise<LatestEvent> {
    return { seq: await this.journal.latest() };
  }

  @Get('journal')
  @Endpoint({ roles: STAFF, summary: 'Who did what, and when', reply: pageShape(JournalEntry) })
  async entries(@ValidQuery(JournalQuery) query: JournalQuery): Promise<Page<JournalEntry>> {
    await this.journal.latest();
    const entries = await searchJournal(this.database.manager, query, rowsToRead(query));
    return pageOfEntries(entries, query, (entry) => entry);
  }

  @Get('journal/types')
  @Endpoint({ roles: STAFF, summary: 'The types of entry that it holds', reply: JournalTypes })
  async types(): Promise<JournalTypes> {
    await this.journal.latest();
    return { types: await typesInJournal(this.database.manager) };
  }
}
