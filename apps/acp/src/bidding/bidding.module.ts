import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { CapacityModule } from '../capacity/capacity.module';
import { BiddingController } from './bidding.controller';
import { BiddingGateway } from './bidding.gateway';
import { BiddingService } from './bidding.service';
import { GroupedSubmissions } from './grouped-submissions';
import { RefusedBids } from './refused-bids';
import { SealedSets } from './sealed-sets';

@Module({
  imports: [AuctionsModule, CapacityModule],
  controllers: [BiddingController],
  providers: [BiddingService, BiddingGateway, GroupedSubmissions, RefusedBids, SealedSets],
  exports: [BiddingService, SealedSets],
})
export class BiddingModule {}
