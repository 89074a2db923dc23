import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { FLOW_DIRECTIONS, organisationOfOwner, plusMinutes, ROLES, STAFF } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, findLink, insertRow } from '#platform';
import { InWrite, KnownLinks, newestFirst, pageOf, pageOfList, PageQuery } from '#platform';
import { pageShape, ValidQuery, Write, type Page } from '#platform';
import { assertOwnLink } from '../../delivery/nomination-rules';
import { Book } from '../book/book';
import { Books } from '../book/books';
import { AfterGates } from '../gates/gatekeeper';
import { extentOfRights } from '../ledger/ledger-store';
import { withInterval } from '../ledger/movement';
import { minuteFaults, RightsWindowQuery, visibleLink, windowOf } from '../scope';
import { cetDaysAround } from '../terms/cet-days';
import { CapabilityRecord, loadCapability } from './capability.entity';
import { shortagesOf } from './curtailment-view';
import { CapabilityChange, CapabilityRecorded, CapacityShortage } from './curtailment.dto';
import { LinkCapability, NewCapabilityChange, ShortageQuery } from './curtailment.dto';

/** Far enough back to cover the month that is still to be invoiced. */
const RECENT_MINUTES = 35 * 24 * 60;
const NO_CAPABILITY = { path: 'capabilityMw', code: 'required', message: 'is required' };

function viewOf({ position: id, ...change }: CapabilityRecord): CapabilityChange {
  return { id, ...change };
}

@ApiTags('Curtailment')
@AfterGates()
@Controller('v1/capacity')
export class CapabilityController {
  constructor(
    private readonly database: DataSource,
    private readonly books: Books,
    private readonly clock: Clock,
  ) {}

  @Post('links/:link/capability-changes')
  @Endpoint({
    roles: ['trader', 'owner'],
    status: 201,
    summary: "Change a link's capability, and learn of any shortage",
    reply: CapabilityRecorded,
  })
  async change(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('link') interconnector: string,
    @DraftBody(NewCapabilityChange) draft: Draft<NewCapabilityChange>,
  ): Promise<CapabilityRecorded> {
    const { manager } = write;
    assertOwnLink(caller, interconnector);
    const link = await this.books.hold(write, interconnector);
    const missing = draft.has('capabilityMw') ? [] : [NO_CAPABILITY];
    const asked = draft.accept([...missing, ...minuteFaults(draft.sound)]);
    const { start, end, capabilityMw = null, cause = 'outage', note = null } = asked;
    const recorded = await this.clock.stamp(manager, caller);
    const also = ['participants', organisationOfOwner(interconnector)] as const;

    return this.books.change(write, link, asked, async (book) => {
      const changes: CapabilityChange[] = [];
      for (const direction of asked.direction ? [asked.direction] : FLOW_DIRECTIONS) {
        const change = { interconnector, direction, start, end, cause, capabilityMw };
        changes.push(
          viewOf(await insertRow(manager, CapabilityRecord, { ...change, note, recorded })),
        );
        write.record('capability.changed', change, { also });
      }
      book.capability = await loadCapability(manager, interconnector, link.terms, book.window);
      return { changes, shortages: shortagesOf(book, asked) };
    });
  }

  @Get('links/:link/capability-changes')
  @Endpoint({
    roles: ROLES,
    summary: 'The changes, newest first',
    reply: pageShape(CapabilityChange),
  })
  async changes(
    @Param('link') interconnector: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<CapabilityChange>> {
    const { manager } = this.database;
    await findLink(manager, interconnector);
    const rows = await manager.find(CapabilityRecord, newestFirst(query, { interconnector }));
    return pageOf(rows, query, viewOf);
  }

  @Get('links/:link/capability')
  @Endpoint({ roles: ROLES, summary: 'What a link can carry', reply: pageShape(LinkCapability) })
  capability(
    @Param('link') interconnector: string,
    @ValidQuery(RightsWindowQuery) query: RightsWindowQuery,
  ): Promise<Page<LinkCapability>> {
    const window = windowOf(query);
    return this.books.read(interconnector, async (manager, { terms }) => {
      const all = await loadCapability(manager, interconnector, terms, window);
      const wanted = all.filter(({ direction }) => (query.direction ?? direction) === direction);
      return pageOfList(wanted.map(withInterval), query);
    });
  }

  @Get('shortages')
  @Endpoint({
    roles: [...STAFF, 'owner'],
    summary: 'Every Capacity Shortage that no curtailment has covered',
    reply: pageShape(CapacityShortage),
  })
  async shortages(
    @Calling() caller: Caller,
    @ValidQuery(ShortageQuery) query: ShortageQuery,
  ): Promise<Page<CapacityShortage>> {
    const wanted = visibleLink(caller, query.interconnector);
    const links = wanted ? [wanted] : (await KnownLinks.load(this.database.manager)).codes;
    const shortages: CapacityShortage[] = [];
    for (const interconnector of links) {
      await this.books.read(interconnector, async (manager, link) => {
        const since = query.since ?? plusMinutes(link.now, -RECENT_MINUTES);
        const rights = await extentOfRights(manager, interconnector, since);
        if (!rights) return;
        const book = await Book.read(manager, link, rights);
        shortages.push(...shortagesOf(book, cetDaysAround(rights)));
      });
    }
    return pageOfList(shortages, query);
  }
}
