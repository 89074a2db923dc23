import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Between, DataSource } from 'typeorm';
import { Caller, Calling, Clock, DateField, Endpoint, pageOfList } from '#platform';
import { PageQuery, pageShape, ValidQuery, type Page } from '#platform';
import { STAFF_AND_PARTIES } from '../back-office';
import { UsesCapacityLedger } from '../capacity/capacity-ledger';
import { assertRange } from '../invoices/date-range';
import { InvoicesService } from '../invoices/invoices.service';
import { UsesTradeLedger } from '../trades/trade-ledger';
import { Due, plannedDueDates } from './due-dates';

class CalendarQuery extends PageQuery {
  @DateField() from!: string;
  @DateField({ description: 'Included' }) to!: string;
}

@ApiTags('Invoices')
@UsesTradeLedger()
@UsesCapacityLedger()
@Controller('v1/settlement/calendar')
export class CalendarController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly invoices: InvoicesService,
  ) {}

  @Get()
  @Endpoint({ roles: STAFF_AND_PARTIES, summary: 'What is due, by date', reply: pageShape(Due) })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(CalendarQuery) query: CalendarQuery,
  ): Promise<Page<Due>> {
    const { manager } = this.database;
    const { from, to } = assertRange(query);
    const today = await this.clock.today(manager);
    const planned = await plannedDueDates(manager, query, today);
    const invoices = await this.invoices.matching({ dueOn: Between(from, to) });
    const payments = invoices.map(
      ({ dueOn, party, issuedBy: issuer, number: reference, status }): Due => {
        return {
          dueOn,
          what: 'payment',
          party,
          issuer,
          reference,
          status: status === 'paid' ? 'done' : status,
        };
      },
    );
    const due = [...planned, ...payments]
      .filter(({ party, issuer }) => [party, issuer].includes(caller.confinedTo ?? party))
      .sort((a, b) => a.dueOn.localeCompare(b.dueOn));
    return pageOfList(due, query);
  }
}
