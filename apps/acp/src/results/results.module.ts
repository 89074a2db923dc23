import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { BiddingModule } from '../bidding/bidding.module';
import { ResultsController } from './results.controller';

@Module({ imports: [AuctionsModule, BiddingModule], controllers: [ResultsController] })
export class ResultsModule {}
