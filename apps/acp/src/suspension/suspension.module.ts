import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { SuspensionController } from './suspension.controller';
import { SuspensionService } from './suspension.service';

@Module({
  imports: [AuctionsModule],
  controllers: [SuspensionController],
  providers: [SuspensionService],
})
export class SuspensionModule {}
