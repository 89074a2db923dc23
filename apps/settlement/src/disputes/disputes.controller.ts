import { Controller, Get, Param, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, Calling, download, Draft, DraftBody, Endpoint, FileBody } from '#platform';
import { InWrite, pageShape, TakesFile, ValidBody, ValidQuery, Write, type Page } from '#platform';
import { Reason, STAFF_AND_PARTIES as roles } from '../back-office';
import { FileName } from '../imports/import.dto';
import { Claim, Dispute, DisputeQuery, NewAssessment } from './dispute.dto';
import { DisputesService } from './disputes.service';

const BY_THE_PARTY = { roles: ['participant', 'owner'], reply: Dispute, status: 201 } as const;

@ApiTags('Disputes')
@Controller('v1/settlement')
export class DisputesController {
  constructor(private readonly disputes: DisputesService) {}

  @Post('statements/:id/disputes')
  @Endpoint({ ...BY_THE_PARTY, summary: 'Dispute a period or trade, before or after the invoice' })
  raise(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(Claim) draft: Draft<Claim>,
  ): Promise<Dispute> {
    return this.disputes.raise(write, caller, id, draft);
  }

  @Get('disputes')
  @Endpoint({ roles, summary: 'List disputes, newest first', reply: pageShape(Dispute) })
  list(
    @Calling() caller: Caller,
    @ValidQuery(DisputeQuery) query: DisputeQuery,
  ): Promise<Page<Dispute>> {
    return this.disputes.list(caller, query);
  }

  @Get('disputes/:id')
  @Endpoint({ roles, summary: 'One dispute', reply: Dispute })
  find(@Calling() caller: Caller, @Param('id') id: string): Promise<Dispute> {
    return this.disputes.find(caller, id);
  }

  @Post('disputes/:id/files')
  @TakesFile()
  @Endpoint({ ...BY_THE_PARTY, summary: 'Add a file of evidence' })
  addFile(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidQuery(FileName) { name = 'evidence' }: FileName,
    @FileBody() content: Buffer,
  ): Promise<Dispute> {
    return this.disputes.addFile(write, caller, id, name, content);
  }

  @Get('disputes/:id/files/:file')
  @Endpoint({ roles, summary: 'A file of evidence', reply: 'bytes' })
  async file(
    @Calling() caller: Caller,
    @Param('id') id: string,
    @Param('file') file: string,
  ): Promise<StreamableFile> {
    const { name, content } = await this.disputes.file(caller, id, file);
    return download(name, 'bytes', content);
  }

  @Post('disputes/:id/assess')
  @Endpoint({ roles: ['analyst'], summary: 'Assess it, and propose overrides', reply: Dispute })
  assess(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(NewAssessment) draft: Draft<NewAssessment>,
  ): Promise<Dispute> {
    return this.disputes.assess(write, caller, id, draft);
  }

  @Post('disputes/:id/approve')
  @Endpoint({ roles: ['approver'], summary: "Approve another's assessment", reply: Dispute })
  approve(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<Dispute> {
    return this.disputes.approve(write, caller, id);
  }

  @Post('disputes/:id/return')
  @Endpoint({ roles: ['approver'], summary: 'Send the assessment back', reply: Dispute })
  sendBack(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(Reason) { reason }: Reason,
  ): Promise<Dispute> {
    return this.disputes.sendBack(write, caller, id, reason);
  }
}
