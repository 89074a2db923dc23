import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { CorrectionsService } from './corrections.service';
import { PublicationController } from './publication.controller';
import { PublicationService } from './publication.service';

@Module({
  imports: [AuctionsModule],
  controllers: [PublicationController],
  providers: [PublicationService, CorrectionsService],
})
export class PublicationModule {}
