import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, pageShape } from '#platform';
import { ValidBody, ValidQuery, Write, type Page } from '#platform';
import { Reason, STAFF_AND_COUNTERPARTIES as roles } from '../back-office';
import { UsesTradeLedger } from '../trades/trade-ledger';
import { Appeal, AppealQuery, NewAppeal, Upholding } from './appeal.dto';
import { AppealsService } from './appeals.service';

@ApiTags('Appeals')
@UsesTradeLedger()
@Controller('v1/settlement/appeals')
export class AppealsController {
  constructor(private readonly appeals: AppealsService) {}

  @Post()
  @Endpoint({
    roles: ['participant'],
    summary: 'Appeal against a price sent in error',
    reply: Appeal,
    status: 201,
  })
  make(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @ValidBody(NewAppeal) appeal: NewAppeal,
  ): Promise<Appeal> {
    return this.appeals.make(write, caller, appeal);
  }

  @Get()
  @Endpoint({ roles, summary: 'List appeals, newest first', reply: pageShape(Appeal) })
  list(
    @Calling() caller: Caller,
    @ValidQuery(AppealQuery) query: AppealQuery,
  ): Promise<Page<Appeal>> {
    return this.appeals.list(caller, query);
  }

  @Get(':id')
  @Endpoint({ roles, summary: 'One appeal', reply: Appeal })
  find(@Calling() caller: Caller, @Param('id') id: string): Promise<Appeal> {
    return this.appeals.find(caller, id);
  }

  @Post(':id/uphold')
  @Endpoint({ roles: ['approver'], summary: 'Find a Manifest Error, and reprice', reply: Appeal })
  uphold(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(Upholding) draft: Draft<Upholding>,
  ): Promise<Appeal> {
    return this.appeals.uphold(write, caller, id, draft);
  }

  @Post(':id/reject')
  @Endpoint({ roles: ['approver'], summary: 'Reject it', reply: Appeal })
  reject(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(Reason) { reason }: Reason,
  ): Promise<Appeal> {
    return this.appeals.reject(write, caller, id, reason);
  }
}
