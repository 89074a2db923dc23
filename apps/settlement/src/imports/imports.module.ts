import { Module } from '@nestjs/common';
import { MarketDataController } from '../market-data/market-data.controller';
import { ImportsController } from './imports.controller';
import { ImportsService } from './imports.service';

@Module({
  controllers: [ImportsController, MarketDataController],
  providers: [ImportsService],
  exports: [ImportsService],
})
export class ImportsModule {}
