import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { ResultsController } from './results.controller';

@Module({ imports: [AuctionsModule], controllers: [ResultsController] })
export class ResultsModule {}
