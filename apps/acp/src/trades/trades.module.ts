import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { TradesController } from './trades.controller';

@Module({ imports: [AuctionsModule], controllers: [TradesController] })
export class TradesModule {}
