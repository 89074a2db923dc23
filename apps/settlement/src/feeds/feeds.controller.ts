import { Controller, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, Job, Write } from '#platform';
import { Feed, FeedChange, FeedList, FetchRange } from './feed.dto';
import { FeedsService } from './feeds.service';

@ApiTags('Market data')
@Controller('v1/settlement/feeds')
export class FeedsController {
  constructor(private readonly feeds: FeedsService) {}

  @Get()
  @Endpoint({ roles: STAFF, summary: "The publishers' feeds", reply: FeedList })
  async list(): Promise<FeedList> {
    return { items: await this.feeds.list(), next: null };
  }

  @Put(':feed')
  @Endpoint({
    roles: ['admin'],
    summary: 'Set a feed up, or turn it on or off',
    reply: Feed,
    secretInputs: ['token'],
  })
  save(
    @InWrite() write: Write,
    @Param('feed') feed: string,
    @DraftBody(FeedChange) draft: Draft<FeedChange>,
  ): Promise<Feed> {
    return this.feeds.save(write, feed, draft);
  }

  @Post(':feed/fetches')
  @Endpoint({ roles: ['admin', 'analyst'], summary: 'Fetch some days', reply: Job, status: 201 })
  fetch(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('feed') feed: string,
    @DraftBody(FetchRange) draft: Draft<FetchRange>,
  ): Promise<Job> {
    return this.feeds.fetch(write, caller, feed, draft);
  }
}
