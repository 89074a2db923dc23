import { Module } from '@nestjs/common';
import { AuctionsController } from './auctions.controller';
import { AuctionsService } from './auctions.service';
import { ChangesService } from './changes.service';
import { OpeningService } from './opening.service';

@Module({
  controllers: [AuctionsController],
  providers: [AuctionsService, OpeningService, ChangesService],
  exports: [AuctionsService, OpeningService, ChangesService],
})
export class AuctionsModule {}
