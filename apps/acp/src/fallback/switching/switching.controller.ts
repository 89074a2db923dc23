import { Controller, Get, Param, Post, UseGuards } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { STAFF } from '#domain';
import { Endpoint, InWrite, Mailboxes, ValidBody, Write } from '#platform';
import { Auction } from '../../auctions/auction.dto';
import { ReadMailFirst } from '../mailboxes/read-mail-first.guard';
import { overviewOf } from './overview';
import { FallbackOverview, FallbackReason, Restoration } from './switching.dto';
import { SwitchingService } from './switching.service';

const ON_AN_AUCTION = { roles: ['trader'], reply: Auction } as const;
const ON_THE_MARKET = { roles: ['trader'], reply: FallbackOverview } as const;

@ApiTags('Email fallback')
@Controller('v1')
export class SwitchingController {
  constructor(
    private readonly database: DataSource,
    private readonly mailboxes: Mailboxes,
    private readonly switching: SwitchingService,
  ) {}

  @Get('fallback')
  @Endpoint({ roles: STAFF, summary: 'The state of email fallback', reply: FallbackOverview })
  overview(): Promise<FallbackOverview> {
    return overviewOf(this.database.manager, this.mailboxes);
  }

  @Post('fallback/mail-checks')
  @UseGuards(ReadMailFirst)
  @Endpoint({ ...ON_THE_MARKET, summary: 'Read the mailboxes now' })
  check(@InWrite() write: Write): Promise<FallbackOverview> {
    return overviewOf(write.manager, this.mailboxes);
  }

  @Post('fallback/restoration')
  @Endpoint({ ...ON_THE_MARKET, summary: 'Tell participants that the platform is restored' })
  async restore(
    @InWrite() write: Write,
    @ValidBody(Restoration) restoration: Restoration,
  ): Promise<FallbackOverview> {
    await this.switching.restore(write, restoration);
    return overviewOf(write.manager, this.mailboxes);
  }

  @Post('auctions/:id/fallback')
  @Endpoint({
    ...ON_AN_AUCTION,
    summary: 'Continue an auction by email. Participants get the reason',
  })
  start(
    @InWrite() write: Write,
    @Param('id') id: string,
    @ValidBody(FallbackReason) { reason }: FallbackReason,
  ): Promise<Auction> {
    return this.switching.start(write, id, reason);
  }

  @Post('auctions/:id/mail-outage')
  @UseGuards(ReadMailFirst)
  @Endpoint({ ...ON_AN_AUCTION, summary: 'Record why it is to be cleared with a mailbox unread' })
  recordOutage(
    @InWrite() write: Write,
    @Param('id') id: string,
    @ValidBody(FallbackReason) { reason }: FallbackReason,
  ): Promise<Auction> {
    return this.switching.recordOutage(write, id, reason);
  }
}
