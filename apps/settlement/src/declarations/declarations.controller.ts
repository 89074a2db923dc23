import { Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { ukDateOf, type Fault } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, pageShape } from '#platform';
import { ValidQuery, Write, type Page } from '#platform';
import { STAFF_AND_OWNERS } from '../back-office';
import { AgreedDays, SourceCompleteness, Declaration, LimitDecision } from './declaration.dto';
import { LinkQuery } from './declaration.dto';
import { DeclarationsService } from './declarations.service';

const DECLARES = { roles: ['analyst'], reply: Declaration, status: 201 } as const;

/** NTC methodology, note to Table 1. */
function agreedDaysFaults({ sound: { start, days = [] } }: Draft<AgreedDays>): Fault[] {
  if (start === undefined || days.every((day) => day > ukDateOf(start))) return [];
  return [{ path: 'days', code: 'not-later', message: `must be after ${ukDateOf(start)}` }];
}

@ApiTags('Market data')
@Controller('v1/settlement/declarations')
export class DeclarationsController {
  constructor(private readonly declarations: DeclarationsService) {}

  @Post('completeness')
  @Endpoint({ ...DECLARES, summary: 'Mark sources complete, so that no row means none' })
  markComplete(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(SourceCompleteness) draft: Draft<SourceCompleteness>,
  ): Promise<Declaration> {
    return this.declarations.declare(write, caller, 'completeness', draft);
  }

  @Post('limit-decision')
  @Endpoint({ ...DECLARES, summary: "Decide on NESO's values that have a blank reason" })
  decideLimit(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(LimitDecision) draft: Draft<LimitDecision>,
  ): Promise<Declaration> {
    return this.declarations.declare(write, caller, 'limit-decision', draft);
  }

  @Post('agreed-days')
  @Endpoint({ ...DECLARES, summary: 'Record the later days that method 4b is to use' })
  agreeDays(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(AgreedDays) draft: Draft<AgreedDays>,
  ): Promise<Declaration> {
    return this.declarations.declare(write, caller, 'agreed-days', draft, agreedDaysFaults(draft));
  }

  @Get()
  @Endpoint({
    roles: STAFF_AND_OWNERS,
    summary: 'List them, newest first',
    reply: pageShape(Declaration),
  })
  list(
    @Calling() caller: Caller,
    @ValidQuery(LinkQuery) query: LinkQuery,
  ): Promise<Page<Declaration>> {
    return this.declarations.list(caller, query);
  }

  @Delete(':id')
  @Endpoint({ roles: ['analyst'], summary: 'Withdraw one', reply: Declaration })
  withdraw(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<Declaration> {
    return this.declarations.withdraw(write, caller, id);
  }
}
