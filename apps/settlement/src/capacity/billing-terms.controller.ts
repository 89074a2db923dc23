import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { firstOfMonthFaults, organisationOfOwner, type Fault } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, findLink, InWrite } from '#platform';
import { pageShape, ValidQuery, Write, type Page } from '#platform';
import { listDatedTerms, saveDatedTerms } from '../agreements/dated-terms';
import { STAFF_AND_OWNERS } from '../back-office';
import { LinkQuery } from '../declarations/declaration.dto';
import { BillingTermsRecord, capacityCalendarOf } from './billing-terms';
import { CapacityBillingTerms, NewCapacityBillingTerms as Terms } from './billing-terms.dto';

function calendarFaults({ sound }: Draft<Terms>): Fault[] {
  const { statementDay, invoiceDay } = capacityCalendarOf({ calendar: sound.calendar });
  if (statementDay <= invoiceDay) return [];
  const message = 'must not be before statementDay';
  return [{ path: 'calendar.invoiceDay', code: 'out-of-range', message }];
}

@ApiTags('Capacity settlement')
@Controller('v1/settlement/capacity-billing-terms')
export class BillingTermsController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Endpoint({
    roles: STAFF_AND_OWNERS,
    summary: "Every version of each link's billing terms, newest first",
    reply: pageShape(CapacityBillingTerms),
  })
  list(
    @Calling() caller: Caller,
    @ValidQuery(LinkQuery) query: LinkQuery,
  ): Promise<Page<CapacityBillingTerms>> {
    return listDatedTerms<Terms>(this.database.manager, BillingTermsRecord, caller, query);
  }

  @Put(':interconnector/:validFrom')
  @Endpoint({
    roles: ['admin'],
    summary: "Set a link's price sources and payment calendar from a date",
    reply: CapacityBillingTerms,
  })
  async save(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('interconnector') link: string,
    @Param('validFrom') validFrom: string,
    @DraftBody(Terms) draft: Draft<Terms>,
  ): Promise<CapacityBillingTerms> {
    const { code: interconnector } = await findLink(write.manager, link);
    const stored = await saveDatedTerms(write.manager, BillingTermsRecord, {
      interconnector,
      validFrom,
      terms: draft.accept([
        ...firstOfMonthFaults('validFrom', validFrom),
        ...calendarFaults(draft),
      ]),
      saved: await this.clock.stamp(write.manager, caller),
    });
    const notice = { interconnector, validFrom, version: stored.version };
    write.record('capacity-billing-terms.saved', notice, { also: organisationOfOwner(link) });
    return stored;
  }
}
