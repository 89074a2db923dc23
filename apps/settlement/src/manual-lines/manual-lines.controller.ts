import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, pageShape } from '#platform';
import { ValidBody, ValidQuery, Write, type Page } from '#platform';
import { Reason } from '../back-office';
import { UsesTradeLedger } from '../trades/trade-ledger';
import { ManualLine, ManualLineQuery, NewManualLine } from './manual-line.dto';
import { ManualLinesService } from './manual-lines.service';

@ApiTags('Statements')
@UsesTradeLedger()
@Controller('v1/settlement/manual-lines')
export class ManualLinesController {
  constructor(private readonly lines: ManualLinesService) {}

  @Post()
  @Endpoint({
    roles: ['analyst'],
    summary: 'Propose a cost that no formula gives',
    reply: ManualLine,
    status: 201,
  })
  propose(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(NewManualLine) draft: Draft<NewManualLine>,
  ): Promise<ManualLine> {
    return this.lines.propose(write, caller, draft);
  }

  @Get()
  @Endpoint({ roles: STAFF, summary: 'List them, newest first', reply: pageShape(ManualLine) })
  list(@ValidQuery(ManualLineQuery) query: ManualLineQuery): Promise<Page<ManualLine>> {
    return this.lines.list(query);
  }

  @Post(':id/approve')
  @Endpoint({ roles: ['approver'], summary: 'Approve it, and rerun its month', reply: ManualLine })
  approve(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<ManualLine> {
    return this.lines.decide(write, caller, id, 'approved');
  }

  @Post(':id/reject')
  @Endpoint({ roles: ['approver'], summary: 'Reject it', reply: ManualLine })
  reject(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(Reason) { reason }: Reason,
  ): Promise<ManualLine> {
    return this.lines.decide(write, caller, id, 'rejected', reason);
  }
}
