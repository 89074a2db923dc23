import { Controller, Get, Param, Post, UseGuards } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite } from '#platform';
import { PageQuery, pageShape, ValidQuery, Write, type Page } from '#platform';
import { Auction } from '../auctions/auction.dto';
import { ReadMailFirst } from '../fallback/mailboxes/read-mail-first.guard';
import { ClearingService } from './clearing.service';
import { ClosingService } from './closing.service';
import { EvidenceService } from './evidence.service';
import { Clearing, Close, Evidence, EvidenceQuery, ProvisionalResult } from './processing.dto';

@ApiTags('Auction processing')
@Controller('v1/auctions/:id')
export class ProcessingController {
  constructor(
    private readonly clearing: ClearingService,
    private readonly closing: ClosingService,
    private readonly stored: EvidenceService,
  ) {}

  @Post('clear')
  @UseGuards(ReadMailFirst)
  @Endpoint({ roles: ['trader'], summary: 'Make a provisional result', reply: ProvisionalResult })
  clear(@InWrite() write: Write, @Param('id') id: string): Promise<ProvisionalResult> {
    return this.clearing.clear(write, id);
  }

  @Post('close')
  @UseGuards(ReadMailFirst)
  @Endpoint({ roles: ['trader'], summary: 'Make it final and form the trades', reply: Auction })
  close(
    @InWrite() write: Write,
    @Param('id') id: string,
    @DraftBody(Close) draft: Draft<Close>,
  ): Promise<Auction> {
    return this.closing.close(write, id, draft);
  }

  @Get('clearings')
  @Endpoint({ roles: STAFF, summary: 'Every provisional result', reply: pageShape(Clearing) })
  clearings(
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<Clearing>> {
    return this.stored.clearings(caller, id, query);
  }

  @Get('evidence')
  @Endpoint({
    roles: 'public',
    summary: 'The case and result, for `tieline verify`',
    access: 'Roles: trader, auditor. Anyone after the close, where the operator publishes bids.',
    reply: Evidence,
  })
  evidence(
    @Calling() caller: Caller | undefined,
    @Param('id') id: string,
    @ValidQuery(EvidenceQuery) query: EvidenceQuery,
  ): Promise<Evidence> {
    return this.stored.evidence(caller, id, query);
  }
}
