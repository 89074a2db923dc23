import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { SettledTrades } from './settled-trades';
import { TradesController } from './trades.controller';

@Module({ imports: [AuctionsModule], controllers: [TradesController], providers: [SettledTrades] })
export class TradesModule {}
