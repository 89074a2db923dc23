import { Controller, Get, Param, Post, Put, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { writeCapacityBidTemplate } from '#formats';
import { Caller, Calling, download, Endpoint, FileBody, InWrite, TakesFile } from '#platform';
import { ValidQuery, Write } from '#platform';
import { TemplateQuery } from '../../uploads/upload.dto';
import { AuctionBook } from '../auctions/auction-book';
import { CapacityBidCheck, type CapacityAcknowledgement } from '../bidding/bid.dto';
import { BIDDERS, CAPACITY_BIDS_PATH } from '../bidding/capacity-bidding.controller';
import { CapacityFilesService } from './capacity-files.service';
import { ReadCapacityBidFile } from './file.dto';

@ApiTags('Capacity bidding')
@Controller(CAPACITY_BIDS_PATH)
export class CapacityFilesController {
  constructor(
    private readonly book: AuctionBook,
    private readonly files: CapacityFilesService,
  ) {}

  @Get('template')
  @Endpoint({ roles: [...STAFF, 'participant'], summary: 'A row for each unit', reply: 'xlsx' })
  async template(
    @Calling() { participant }: Caller,
    @Param('id') id: string,
    @ValidQuery(TemplateQuery) { format = 'xlsx' }: TemplateQuery,
  ): Promise<StreamableFile> {
    const { auction } = await this.book.read(id);
    const content = await writeCapacityBidTemplate(auction, format, participant);
    return download(`bids-${id}.${format}`, format, content);
  }

  @Put('file')
  @TakesFile()
  @Endpoint({ ...BIDDERS, summary: 'Replace your whole set, from a table or a bid document' })
  async submit(
    @InWrite() write: Write,
    @Calling() { ownCode }: Caller,
    @Param('id') id: string,
    @FileBody() content: Buffer,
  ): Promise<CapacityAcknowledgement> {
    return this.files.submit(write, await this.files.scan(id, ownCode, content, write.manager));
  }

  @Post('file/check')
  @TakesFile()
  @Endpoint({ ...BIDDERS, summary: 'A dry run of a file', reply: CapacityBidCheck })
  async check(
    @InWrite() write: Write,
    @Calling() { ownCode }: Caller,
    @Param('id') id: string,
    @FileBody() content: Buffer,
  ): Promise<CapacityBidCheck> {
    return this.files.check(write, await this.files.scan(id, ownCode, content, write.manager));
  }

  @Post('file/read')
  @TakesFile()
  @Endpoint({ ...BIDDERS, summary: 'Its rows, each with its faults', reply: ReadCapacityBidFile })
  async read(
    @InWrite() write: Write,
    @Calling() { ownCode }: Caller,
    @Param('id') id: string,
    @FileBody() content: Buffer,
  ): Promise<ReadCapacityBidFile> {
    return this.files.read(write, await this.files.scan(id, ownCode, content, write.manager));
  }
}
