import { Controller, Delete, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, pageOfList } from '#platform';
import { PageQuery, pageShape, ValidQuery, Write, type Page } from '#platform';
import { Acknowledgement, BidSet, Submission, Submitter } from './bid.dto';
import { BiddingService } from './bidding.service';

export const BIDS_PATH = '/v1/auctions/:id/bids';

@ApiTags('Bidding')
@Controller()
export class BiddingController {
  constructor(private readonly bidding: BiddingService) {}

  @Put(BIDS_PATH)
  @Endpoint({ roles: ['participant'], summary: 'Replace your whole set', reply: Acknowledgement })
  submit(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(Submission) draft: Draft<Submission>,
  ): Promise<Acknowledgement> {
    return this.bidding.submit(write, id, caller.ownCode, draft);
  }

  @Get(BIDS_PATH)
  @Endpoint({ roles: ['participant'], summary: 'Your current set', reply: BidSet })
  currentSet(@Calling() caller: Caller, @Param('id') id: string): Promise<BidSet> {
    return this.bidding.currentSet(id, caller.ownCode);
  }

  @Delete(BIDS_PATH)
  @Endpoint({ roles: ['participant'], summary: 'Cancel or withdraw it', reply: Acknowledgement })
  cancel(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<Acknowledgement> {
    return this.bidding.cancel(write, id, caller.ownCode);
  }

  @Get('/v1/auctions/:id/submissions')
  @Endpoint({ roles: STAFF, summary: 'Who has submitted', reply: pageShape(Submitter) })
  async submitters(
    @Param('id') id: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<Submitter>> {
    return pageOfList(await this.bidding.submitters(id), query);
  }
}
