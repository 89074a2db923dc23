import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { ROLES } from '#domain';
import { Draft, DraftBody, Endpoint, InWrite, pageShape, ValidQuery, Write } from '#platform';
import type { Page } from '#platform';
import { AnnouncingService } from './announcing.service';
import { AuctionBook, viewOf } from './auction-book';
import { AuctionSpecification, CapacityAuction, CapacityAuctionQuery } from './auction.dto';

@ApiTags('Capacity auctions')
@Controller('v1/capacity/auctions')
export class CapacityAuctionsController {
  constructor(
    private readonly book: AuctionBook,
    private readonly announcing: AnnouncingService,
  ) {}

  @Post()
  @Endpoint({ roles: ['trader'], summary: 'Announce one', reply: CapacityAuction, status: 201 })
  announce(
    @InWrite() write: Write,
    @DraftBody(AuctionSpecification) draft: Draft<AuctionSpecification>,
  ): Promise<CapacityAuction> {
    return this.announcing.announce(write, draft);
  }

  @Get()
  @Endpoint({ roles: ROLES, summary: 'Newest first', reply: pageShape(CapacityAuction) })
  list(
    @ValidQuery(CapacityAuctionQuery) query: CapacityAuctionQuery,
  ): Promise<Page<CapacityAuction>> {
    return this.book.list(query);
  }

  @Get(':id')
  @Endpoint({ roles: ROLES, summary: 'Its specification and prices', reply: CapacityAuction })
  async find(@Param('id') id: string): Promise<CapacityAuction> {
    return viewOf(await this.book.read(id));
  }
}
