import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { intervalOfCetDay, ROLES } from '#domain';
import { Caller, Calling, Clock, Endpoint, InWrite, pageOfList, pageShape } from '#platform';
import { ValidBody, ValidQuery, Write, type Page } from '#platform';
import { assertOwnLink } from '../../delivery/nomination-rules';
import { Books } from '../book/books';
import { cancelGate } from '../gates/cancelling';
import { AfterGates } from '../gates/gatekeeper';
import { dayInPath, isShownTo } from '../scope';
import { cancelMissingFallbacks, failCoupling } from './coupling';
import { dayViewOf, findGate, gateViewOf } from './day-view';
import { CouplingFailure, DayClaim, DayClaimQuery, GateCancellation } from './day.dto';
import { LinkDay, NominationGate } from './day.dto';
import { statementOf } from './statement';

@ApiTags('Rights')
@AfterGates()
@Controller('v1/capacity/links/:link/days/:day')
export class DaysController {
  constructor(
    private readonly books: Books,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Endpoint({ roles: ROLES, summary: "A CET day's gates and price basis", reply: LinkDay })
  read(@Param('link') link: string, @Param('day') day: string): Promise<LinkDay> {
    return this.books.view(link, intervalOfCetDay(dayInPath(day)), (book) => dayViewOf(book, day));
  }

  @Get('claims')
  @Endpoint({
    roles: ROLES,
    summary: 'The unnominated and curtailed MW that holders are owed for',
    reply: pageShape(DayClaim),
  })
  claims(
    @Calling() caller: Caller,
    @Param('link') link: string,
    @Param('day') day: string,
    @ValidQuery(DayClaimQuery) query: DayClaimQuery,
  ): Promise<Page<DayClaim>> {
    assertOwnLink(caller, link);
    const isShown = isShownTo(caller, query.participant);
    return this.books.view(link, intervalOfCetDay(dayInPath(day)), (book) => {
      const claims = statementOf(book, day).claims.filter((claim) => isShown(claim.participant));
      return pageOfList(claims, query);
    });
  }

  @Post('gates/:gate/cancel')
  @Endpoint({
    roles: ['trader'],
    summary: 'Cancel a gate, so that all its rights are unnominated',
    reply: NominationGate,
  })
  async cancel(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('link') interconnector: string,
    @Param('day') day: string,
    @Param('gate') name: string,
    @ValidBody(GateCancellation) { reason }: GateCancellation,
  ): Promise<NominationGate> {
    const link = await this.books.hold(write, interconnector);
    const gate = findGate(link, dayInPath(day), name);
    const stamp = await this.clock.stamp(write.manager, caller);
    return this.books.change(write, link, gate, (book) => {
      cancelGate(book, gate, { ...stamp, reason });
      return gateViewOf(book, gate);
    });
  }

  @Post('coupling-failure')
  @Endpoint({
    roles: ['trader'],
    summary: "Record that the day's coupling failed, and perhaps its fallback too",
    reply: LinkDay,
  })
  async fail(
    @InWrite() write: Write,
    @Param('link') interconnector: string,
    @Param('day') day: string,
    @ValidBody(CouplingFailure) { fallbackCancelled }: CouplingFailure,
  ): Promise<LinkDay> {
    const link = await this.books.hold(write, interconnector);
    return this.books.change(write, link, intervalOfCetDay(dayInPath(day)), async (book) => {
      failCoupling(book, day);
      if (fallbackCancelled) await cancelMissingFallbacks(book, day);
      return dayViewOf(book, day);
    });
  }
}
