import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, pageShape } from '#platform';
import { ValidBody, ValidQuery, Write, type Page } from '#platform';
import { Reason, STAFF_AND_COUNTERPARTIES as roles } from '../back-office';
import { UsesTradeLedger } from '../trades/trade-ledger';
import { DefaultCase, DefaultQuery, DeliveryRecord, NewNote, NewRelief } from './default-case.dto';
import { RecordQuery } from './default-case.dto';
import { DefaultsService } from './defaults.service';

@ApiTags('Defaults')
@UsesTradeLedger()
@Controller('v1/settlement')
export class DefaultsController {
  constructor(private readonly defaults: DefaultsService) {}

  @Get('delivery-records')
  @Endpoint({
    roles,
    summary: 'How often and how badly each defaults',
    reply: pageShape(DeliveryRecord),
  })
  records(
    @Calling() caller: Caller,
    @ValidQuery(RecordQuery) query: RecordQuery,
  ): Promise<Page<DeliveryRecord>> {
    return this.defaults.records(caller, query);
  }

  @Get('defaults')
  @Endpoint({ roles, summary: 'List default cases, newest first', reply: pageShape(DefaultCase) })
  list(
    @Calling() caller: Caller,
    @ValidQuery(DefaultQuery) query: DefaultQuery,
  ): Promise<Page<DefaultCase>> {
    return this.defaults.list(caller, query);
  }

  @Get('defaults/:trade')
  @Endpoint({ roles, summary: "A trade's default case", reply: DefaultCase })
  find(@Calling() caller: Caller, @Param('trade') trade: string): Promise<DefaultCase> {
    return this.defaults.find(caller, trade);
  }

  @Post('defaults/:trade/notes')
  @Endpoint({
    roles: ['analyst', 'trader'],
    summary: 'Add a note, or the cause',
    reply: DefaultCase,
    status: 201,
  })
  note(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('trade') trade: string,
    @ValidBody(NewNote) note: NewNote,
  ): Promise<DefaultCase> {
    return this.defaults.note(write, caller, trade, note);
  }

  @Post('defaults/:trade/charge')
  @Endpoint({
    roles: ['analyst'],
    summary: 'Close it, with the charge standing',
    reply: DefaultCase,
  })
  charge(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('trade') trade: string,
  ): Promise<DefaultCase> {
    return this.defaults.charge(write, caller, trade);
  }

  @Post('defaults/:trade/relief')
  @Endpoint({ roles: ['analyst'], summary: 'Propose relief', reply: DefaultCase })
  proposeRelief(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('trade') trade: string,
    @DraftBody(NewRelief) draft: Draft<NewRelief>,
  ): Promise<DefaultCase> {
    return this.defaults.proposeRelief(write, caller, trade, draft);
  }

  @Post('defaults/:trade/relief/approve')
  @Endpoint({
    roles: ['approver'],
    summary: "Approve another person's proposal",
    reply: DefaultCase,
  })
  approveRelief(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('trade') trade: string,
  ): Promise<DefaultCase> {
    return this.defaults.approveRelief(write, caller, trade);
  }

  @Post('defaults/:trade/relief/refuse')
  @Endpoint({ roles: ['approver'], summary: 'Refuse it', reply: DefaultCase })
  refuseRelief(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('trade') trade: string,
    @ValidBody(Reason) { reason }: Reason,
  ): Promise<DefaultCase> {
    return this.defaults.refuseRelief(write, caller, trade, reason);
  }
}
