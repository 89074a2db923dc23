import { Module } from '@nestjs/common';
import { ImportsModule } from '../imports/imports.module';
import { FeedScheduler } from './feed-scheduler';
import { FeedsController } from './feeds.controller';
import { FeedsService } from './feeds.service';
import { FeedState } from './fetching/feed-state';
import { Fetcher } from './fetching/fetcher';
import { ReplyStore } from './fetching/reply-store';

@Module({
  imports: [ImportsModule],
  controllers: [FeedsController],
  providers: [FeedsService, FeedScheduler, FeedState, Fetcher, ReplyStore],
})
export class FeedsModule {}
