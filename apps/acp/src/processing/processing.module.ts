import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { MailModule } from '../fallback/mail.module';
import { ClearingService } from './clearing.service';
import { ClosingService } from './closing.service';
import { EvidenceService } from './evidence.service';
import { ProcessingController } from './processing.controller';

@Module({
  imports: [AuctionsModule, MailModule],
  controllers: [ProcessingController],
  providers: [ClearingService, ClosingService, EvidenceService],
  exports: [ClearingService, ClosingService],
})
export class ProcessingModule {}
