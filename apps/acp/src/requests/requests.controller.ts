import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, pageShape } from '#platform';
import { ValidBody, ValidQuery, Write, type Page } from '#platform';
import { NewFailureSummary, NewRequest, RequestGrant, RequestQuery } from './request.dto';
import { RequestRefusal, TradeRequest } from './request.dto';
import { RequestsService, viewOf } from './requests.service';

const BY_A_PARTY = { roles: ['trader', 'participant'], reply: TradeRequest } as const;
const READERS = [...STAFF, 'participant'] as const;

@ApiTags('Trade requests')
@Controller('v1')
export class RequestsController {
  constructor(private readonly requests: RequestsService) {}

  @Post('trades/:id/requests')
  @Endpoint({
    ...BY_A_PARTY,
    summary: 'Report a problem, offer an alternative or ask to cancel',
    status: 201,
  })
  make(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') trade: string,
    @DraftBody(NewRequest) draft: Draft<NewRequest>,
  ): Promise<TradeRequest> {
    return this.requests.make(write, caller, trade, draft);
  }

  @Get('trade-requests')
  @Endpoint({
    roles: READERS,
    summary: "Newest first. A participant sees its own trades'",
    reply: pageShape(TradeRequest),
  })
  list(
    @Calling() caller: Caller,
    @ValidQuery(RequestQuery) query: RequestQuery,
  ): Promise<Page<TradeRequest>> {
    return this.requests.list(caller, query);
  }

  @Get('trade-requests/:id')
  @Endpoint({ roles: READERS, summary: 'One request', reply: TradeRequest })
  async find(@Calling() caller: Caller, @Param('id') id: string): Promise<TradeRequest> {
    return viewOf(await this.requests.find(caller, id));
  }

  @Post('trade-requests/:id/grant')
  @Endpoint({ ...BY_A_PARTY, summary: "Grant the other party's request" })
  grant(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(RequestGrant) { reason }: RequestGrant,
  ): Promise<TradeRequest> {
    return this.requests.decide(write, caller, id, { status: 'granted', reason });
  }

  @Post('trade-requests/:id/refuse')
  @Endpoint({ ...BY_A_PARTY, summary: "Refuse the other party's request" })
  refuse(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(RequestRefusal) { reason }: RequestRefusal,
  ): Promise<TradeRequest> {
    return this.requests.decide(write, caller, id, { status: 'refused', reason });
  }

  @Post('trade-requests/:id/failure-summary')
  @Endpoint({ ...BY_A_PARTY, summary: "The counterparty's account, after a refused cancellation" })
  summariseFailure(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(NewFailureSummary) summary: NewFailureSummary,
  ): Promise<TradeRequest> {
    return this.requests.summariseFailure(write, caller, id, summary);
  }
}
