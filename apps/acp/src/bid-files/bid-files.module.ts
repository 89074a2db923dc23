import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { BiddingModule } from '../bidding/bidding.module';
import { BidFilesController } from './bid-files.controller';
import { BidFilesService } from './bid-files.service';
import { LotFilesController } from './lot-files.controller';
import { LotFilesService } from './lot-files.service';

@Module({
  imports: [AuctionsModule, BiddingModule],
  controllers: [BidFilesController, LotFilesController],
  providers: [BidFilesService, LotFilesService],
})
export class BidFilesModule {}
