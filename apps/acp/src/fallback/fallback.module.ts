import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { ProcessingModule } from '../processing/processing.module';
import { Announcer } from './announcer';
import { Chaser } from './confirmation/chaser';
import { ConfirmationsController } from './confirmation/confirmations.controller';
import { ConfirmationsService } from './confirmation/confirmations.service';
import { Correspondence } from './correspondence';
import { MailModule } from './mail.module';
import { FallbackMessagesController } from './messages/messages.controller';
import { MessagesService } from './messages/messages.service';
import { OfflineImportService } from './offline/import.service';
import { OfflineController } from './offline/offline.controller';
import { PhoneBidsController } from './phone/phone-bids.controller';
import { SwitchingController } from './switching/switching.controller';
import { SwitchingService } from './switching/switching.service';

@Module({
  imports: [AuctionsModule, ProcessingModule, MailModule],
  controllers: [
    SwitchingController,
    FallbackMessagesController,
    PhoneBidsController,
    ConfirmationsController,
    OfflineController,
  ],
  providers: [
    Announcer,
    Chaser,
    ConfirmationsService,
    Correspondence,
    MessagesService,
    OfflineImportService,
    SwitchingService,
  ],
})
export class FallbackModule {}
