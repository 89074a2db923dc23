import { Controller, Get, Param, Patch, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { ROLES } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite } from '#platform';
import { pageShape, ValidQuery, Write, type Page } from '#platform';
import { Auction, AuctionQuery, Cancellation, Extension } from './auction.dto';
import { LimitsChange, LotChange, Requirement } from './auction.dto';
import { AuctionsService } from './auctions.service';
import { ChangesService } from './changes.service';
import { OpeningService } from './opening.service';

const BY_THE_TRADER = { roles: ['trader'], reply: Auction } as const;

@ApiTags('Auctions')
@Controller('v1/auctions')
export class AuctionsController {
  constructor(
    private readonly auctions: AuctionsService,
    private readonly opening: OpeningService,
    private readonly changes: ChangesService,
  ) {}

  @Post()
  @Endpoint({ ...BY_THE_TRADER, summary: 'Open an auction', status: 201 })
  open(
    @InWrite() write: Write,
    @DraftBody(Requirement) draft: Draft<Requirement>,
  ): Promise<Auction> {
    return this.opening.open(write, draft);
  }

  @Get()
  @Endpoint({ roles: ROLES, summary: 'List auctions, newest first', reply: pageShape(Auction) })
  list(
    @Calling() caller: Caller,
    @ValidQuery(AuctionQuery) query: AuctionQuery,
  ): Promise<Page<Auction>> {
    return this.auctions.list(caller, query);
  }

  @Get(':id')
  @Endpoint({ roles: ROLES, summary: 'One auction', reply: Auction })
  find(@Calling() caller: Caller, @Param('id') id: string): Promise<Auction> {
    return this.auctions.find(caller, id);
  }

  @Patch(':id/lots/:number')
  @Endpoint({ ...BY_THE_TRADER, summary: "Change a lot's volume, priority or reserve price" })
  changeLot(
    @InWrite() write: Write,
    @Param('id') id: string,
    @Param('number') number: string,
    @DraftBody(LotChange) draft: Draft<LotChange>,
  ): Promise<Auction> {
    return this.changes.changeLot(write, id, number, draft);
  }

  @Put(':id/limits')
  @Endpoint({ ...BY_THE_TRADER, summary: 'Replace the limits, after the deadline' })
  replaceLimits(
    @InWrite() write: Write,
    @Param('id') id: string,
    @DraftBody(LimitsChange) draft: Draft<LimitsChange>,
  ): Promise<Auction> {
    return this.changes.replaceLimits(write, id, draft);
  }

  @Post(':id/extend')
  @Endpoint({ ...BY_THE_TRADER, summary: 'Extend the Bid Deadline' })
  extend(
    @InWrite() write: Write,
    @Param('id') id: string,
    @DraftBody(Extension) draft: Draft<Extension>,
  ): Promise<Auction> {
    return this.changes.extend(write, id, draft);
  }

  @Post(':id/cancel')
  @Endpoint({ ...BY_THE_TRADER, summary: 'Cancel an auction' })
  cancel(
    @InWrite() write: Write,
    @Param('id') id: string,
    @DraftBody(Cancellation) draft: Draft<Cancellation>,
  ): Promise<Auction> {
    return this.changes.cancel(write, id, draft);
  }
}
