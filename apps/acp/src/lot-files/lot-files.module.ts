import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { LotFilesController } from './lot-files.controller';
import { LotFilesService } from './lot-files.service';

@Module({
  imports: [AuctionsModule],
  controllers: [LotFilesController],
  providers: [LotFilesService],
})
export class LotFilesModule {}
