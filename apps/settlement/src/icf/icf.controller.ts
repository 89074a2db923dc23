import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, pageShape } from '#platform';
import { ValidBody, ValidQuery, Write, type Page } from '#platform';
import { Reason, STAFF_AND_OWNERS as roles } from '../back-office';
import { LinkQuery } from '../declarations/declaration.dto';
import { FinalIcf, IcfAssessment, ProvisionalIcf } from './icf.dto';
import { IcfService } from './icf.service';

const PREPARES = { roles: ['analyst'], reply: IcfAssessment, status: 201 } as const;

@ApiTags('ICF')
@Controller('v1/settlement/icf')
export class IcfController {
  constructor(private readonly icf: IcfService) {}

  @Post()
  @Endpoint({ ...PREPARES, summary: 'Prepare the statement of a provisional value' })
  assess(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(ProvisionalIcf) draft: Draft<ProvisionalIcf>,
  ): Promise<IcfAssessment> {
    return this.icf.assess(write, caller, draft);
  }

  @Post(':id/reconciliation')
  @Endpoint({ ...PREPARES, summary: 'Give the final value, and prepare its reconciliation' })
  reconcile(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(FinalIcf) draft: Draft<FinalIcf>,
  ): Promise<IcfAssessment> {
    return this.icf.reconcile(write, caller, id, draft);
  }

  @Post(':id/withdraw')
  @Endpoint({ ...PREPARES, status: 200, summary: 'Withdraw one that has not been invoiced' })
  withdraw(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(Reason) { reason }: Reason,
  ): Promise<IcfAssessment> {
    return this.icf.withdraw(write, caller, id, reason);
  }

  @Get()
  @Endpoint({ roles, summary: 'List assessments, newest first', reply: pageShape(IcfAssessment) })
  list(
    @Calling() caller: Caller,
    @ValidQuery(LinkQuery) query: LinkQuery,
  ): Promise<Page<IcfAssessment>> {
    return this.icf.list(caller, query);
  }

  @Get(':id')
  @Endpoint({ roles, summary: 'One assessment', reply: IcfAssessment })
  find(@Calling() caller: Caller, @Param('id') id: string): Promise<IcfAssessment> {
    return this.icf.find(caller, id);
  }
}
