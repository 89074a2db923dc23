import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { BiddingController } from './bidding.controller';
import { BiddingGateway } from './bidding.gateway';
import { BiddingService } from './bidding.service';

@Module({
  imports: [AuctionsModule],
  controllers: [BiddingController],
  providers: [BiddingService, BiddingGateway],
})
export class BiddingModule {}
