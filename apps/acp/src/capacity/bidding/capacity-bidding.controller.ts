import { Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, pageOfList } from '#platform';
import { PageQuery, pageShape, ValidQuery, Write, type Page } from '#platform';
import { Submitter } from '../../bidding/bid.dto';
import { CapacityAcknowledgement, CapacityBidCheck, CapacityBidSet } from './bid.dto';
import { CapacitySubmission, StandingCapacityAcknowledgement } from './bid.dto';
import { CapacityBiddingService } from './capacity-bidding.service';

export const CAPACITY_BIDS_PATH = '/v1/capacity/auctions/:id/bids';
export const BIDDERS = { roles: ['participant'], reply: CapacityAcknowledgement } as const;

@ApiTags('Capacity bidding')
@Controller()
export class CapacityBiddingController {
  constructor(private readonly bidding: CapacityBiddingService) {}

  @Put(CAPACITY_BIDS_PATH)
  @Endpoint({ ...BIDDERS, summary: 'Replace your whole set' })
  submit(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(CapacitySubmission) draft: Draft<CapacitySubmission>,
  ): Promise<CapacityAcknowledgement> {
    return this.bidding.submit(write, id, caller.ownCode, draft);
  }

  @Post(`${CAPACITY_BIDS_PATH}/check`)
  @Endpoint({ ...BIDDERS, summary: 'Check a set without submitting it', reply: CapacityBidCheck })
  check(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(CapacitySubmission) draft: Draft<CapacitySubmission>,
  ): Promise<CapacityBidCheck> {
    return this.bidding.check(write, id, caller.ownCode, draft);
  }

  @Get(CAPACITY_BIDS_PATH)
  @Endpoint({ ...BIDDERS, summary: 'Your current set', reply: CapacityBidSet })
  currentSet(@Calling() caller: Caller, @Param('id') id: string): Promise<CapacityBidSet> {
    return this.bidding.currentSet(id, caller.ownCode);
  }

  @Get(`${CAPACITY_BIDS_PATH}/acknowledgement`)
  @Endpoint({
    ...BIDDERS,
    summary: 'The acknowledgement of your current set, again',
    reply: StandingCapacityAcknowledgement,
  })
  acknowledgement(
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<StandingCapacityAcknowledgement> {
    return this.bidding.acknowledgement(id, caller.ownCode);
  }

  @Delete(CAPACITY_BIDS_PATH)
  @Endpoint({ ...BIDDERS, summary: 'Cancel it, and keep your default bids out too' })
  cancel(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<CapacityAcknowledgement> {
    return this.bidding.cancel(write, id, caller.ownCode);
  }

  @Get('/v1/capacity/auctions/:id/submissions')
  @Endpoint({ roles: STAFF, summary: 'Who has submitted', reply: pageShape(Submitter) })
  async submitters(
    @Param('id') id: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<Submitter>> {
    return pageOfList(await this.bidding.submitters(id), query);
  }
}
