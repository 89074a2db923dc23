import { Controller, Get, Param, Post, UseGuards } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, pageShape } from '#platform';
import { ValidBody, ValidQuery, Write, type Page } from '#platform';
import { ReadMailFirst } from '../mailboxes/read-mail-first.guard';
import { ConfirmationQuery, ConfirmingCall, DecidedConfirmations } from './confirmation.dto';
import { TradeConfirmation, TradeVoiding } from './confirmation.dto';
import { ConfirmationsService } from './confirmations.service';

const DECIDING = { roles: ['trader'], reply: DecidedConfirmations } as const;

@ApiTags('Email fallback')
@Controller('v1')
export class ConfirmationsController {
  constructor(private readonly confirmations: ConfirmationsService) {}

  @Get('fallback/confirmations')
  @Endpoint({
    roles: [...STAFF, 'participant'],
    summary: 'Trades won in fallback auctions. A participant sees its own',
    reply: pageShape(TradeConfirmation),
  })
  list(
    @Calling() caller: Caller,
    @ValidQuery(ConfirmationQuery) query: ConfirmationQuery,
  ): Promise<Page<TradeConfirmation>> {
    return this.confirmations.list(caller, query);
  }

  @Post('auctions/:id/confirmations')
  @Endpoint({ ...DECIDING, summary: 'Log a call that confirms trades, and so form them' })
  confirm(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(ConfirmingCall) draft: Draft<ConfirmingCall>,
  ): Promise<DecidedConfirmations> {
    return this.confirmations.confirm(write, caller, id, draft);
  }

  @Post('auctions/:id/voidings')
  @UseGuards(ReadMailFirst)
  @Endpoint({ ...DECIDING, summary: 'Void trades that have not been confirmed' })
  void(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(TradeVoiding) voiding: TradeVoiding,
  ): Promise<DecidedConfirmations> {
    return this.confirmations.void(write, caller, id, voiding);
  }
}
