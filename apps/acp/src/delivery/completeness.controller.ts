import { Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { isBefore, MAX_INTERVAL_DAYS, plusDays, Refusal } from '#domain';
import { ROLES, type Fault } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint } from '#platform';
import { InWrite, KnownLinks, newestFirst, pageOf, pageShape, ValidQuery } from '#platform';
import { Write, type Page } from '#platform';
import { intervalOfDay, settlementDaysOf } from '#valuation';
import { holdTrades } from '../trades/trade-book';
import { CompleteDayRecord } from './complete-day.entity';
import { completeDays } from './complete-days';
import { assertOwnLink, NOMINATORS } from './nomination-rules';
import { CompleteDay, Completeness, LinkDayQuery } from './nomination.dto';

function rangeFaults({ from, to }: Partial<Completeness>): Fault[] {
  if (from === undefined || to === undefined) return [];
  if (to < from) return [{ path: 'to', code: 'before-from', message: 'must not be before from' }];
  if (to < plusDays(from, MAX_INTERVAL_DAYS)) return [];
  const message = `must be within ${MAX_INTERVAL_DAYS} days of from`;
  return [{ path: 'to', code: 'interval-too-long', message }];
}

@ApiTags('Delivery')
@Controller('v1/nominations/completeness')
export class CompletenessController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  @Post()
  @Endpoint({
    roles: NOMINATORS,
    summary: "Say that all of a link's nominations for some days are in",
    reply: Completeness,
  })
  async mark(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(Completeness) draft: Draft<Completeness>,
  ): Promise<Completeness> {
    const { manager } = write;
    assertOwnLink(caller, draft.sound.interconnector);
    const linkFaults = (await KnownLinks.load(manager)).faultsOfOne(draft.sound.interconnector);
    const completeness = draft.accept([...linkFaults, ...rangeFaults(draft.sound)]);
    const { interconnector, from, to } = completeness;
    const window = { start: intervalOfDay(from).start, end: intervalOfDay(to).end };

    await holdTrades(manager);
    const marked = await this.clock.stamp(manager, caller);
    if (isBefore(marked.at, window.end)) {
      throw new Refusal('too-early', `${to} cannot be complete until it ends, at ${window.end}.`);
    }
    await completeDays(write, interconnector, settlementDaysOf(window), marked);
    return completeness;
  }

  @Get()
  @Endpoint({ roles: ROLES, summary: 'The days that are complete', reply: pageShape(CompleteDay) })
  async list(@ValidQuery(LinkDayQuery) query: LinkDayQuery): Promise<Page<CompleteDay>> {
    const selection = newestFirst(query, { interconnector: query.interconnector, day: query.day });
    const days = await this.database.manager.find(CompleteDayRecord, selection);
    return pageOf(days, query, ({ position, ...day }) => day);
  }
}
