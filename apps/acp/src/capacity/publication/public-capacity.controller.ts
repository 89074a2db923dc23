import { Controller, Get, Param, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { writeCsv } from '#formats';
import { csvDownload, Endpoint, pageOfList, PageQuery, pageShape, ValidQuery } from '#platform';
import type { Page } from '#platform';
import { AuctionBook, viewOf } from '../auctions/auction-book';
import { CapacityAuction, CapacityAuctionQuery } from '../auctions/auction.dto';
import { assertMay } from '../auctions/lifecycle';
import { clearingOf } from '../results/result.entity';
import { bidCurveOf, BidCurveStep, CURVE_COLUMNS } from './bid-curve';
import { RESULT_COLUMNS, resultRowsOf } from './results-table';

const ANYONE = { roles: 'public' } as const;

/** A provisional result is for those who may contest it. */
function publicViewOf(auction: CapacityAuction): CapacityAuction {
  return auction.status === 'final' ? auction : { ...auction, results: null };
}

@ApiTags('Public data')
@Controller('v1/capacity/public')
export class PublicCapacityController {
  constructor(
    private readonly database: DataSource,
    private readonly book: AuctionBook,
  ) {}

  @Get('auctions')
  @Endpoint({ ...ANYONE, summary: 'Capacity auctions', reply: pageShape(CapacityAuction) })
  async list(
    @ValidQuery(CapacityAuctionQuery) query: CapacityAuctionQuery,
  ): Promise<Page<CapacityAuction>> {
    const { items, next } = await this.book.list(query);
    return { items: items.map(publicViewOf), next };
  }

  @Get('auctions.csv')
  @Endpoint({ ...ANYONE, summary: 'One row for each time unit', reply: 'csv' })
  async table(
    @ValidQuery(CapacityAuctionQuery) query: CapacityAuctionQuery,
  ): Promise<StreamableFile> {
    let page = await this.list(query);
    const auctions = page.items;
    while (page.next !== null && query.limit === undefined) {
      page = await this.list({ ...query, after: page.next });
      auctions.push(...page.items);
    }
    const rows = auctions.flatMap(resultRowsOf);
    return csvDownload('capacity-auctions', writeCsv(RESULT_COLUMNS, rows));
  }

  @Get('auctions/:id')
  @Endpoint({ ...ANYONE, summary: 'Its specification and final result', reply: CapacityAuction })
  async find(@Param('id') id: string): Promise<CapacityAuction> {
    return publicViewOf(viewOf(await this.book.read(id)));
  }

  @Get('auctions/:id/bids')
  @Endpoint({ ...ANYONE, summary: 'Its anonymous bid curve', reply: pageShape(BidCurveStep) })
  async curve(
    @Param('id') id: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<BidCurveStep>> {
    return pageOfList(await this.curveOf(id), query);
  }

  @Get('auctions/:id/bids.csv')
  @Endpoint({ ...ANYONE, summary: 'The same, as a table', reply: 'csv' })
  async curveTable(@Param('id') id: string): Promise<StreamableFile> {
    return csvDownload(`bid-curve-${id}`, writeCsv(CURVE_COLUMNS, await this.curveOf(id)));
  }

  private async curveOf(id: string): Promise<BidCurveStep[]> {
    const at = await this.book.read(id);
    assertMay('see its final result', at);
    return bidCurveOf((await clearingOf(this.database.manager, at.auction)).bidders);
  }
}
