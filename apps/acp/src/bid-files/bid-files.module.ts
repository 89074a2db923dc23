import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { BiddingModule } from '../bidding/bidding.module';
import { BidFilesController } from './bid-files.controller';
import { BidFilesService } from './bid-files.service';

@Module({
  imports: [AuctionsModule, BiddingModule],
  controllers: [BidFilesController],
  providers: [BidFilesService],
})
export class BidFilesModule {}
