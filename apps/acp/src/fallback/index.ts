import { Module } from '@nestjs/common';
import type { App } from '#platform';
import { AuctionsModule } from '../auctions/auctions.module';
import { ProcessingModule } from '../processing/processing.module';
import { Announcer } from './announcer';
import { AwardRecord } from './confirmation/award.entity';
import { Chaser } from './confirmation/chaser';
import { ConfirmationsController } from './confirmation/confirmations.controller';
import { ConfirmationsService } from './confirmation/confirmations.service';
import { Correspondence } from './correspondence';
import { MailModule } from './mail.module';
import { MailboxStateRecord } from './mailboxes/mailbox-state';
import { MessageRecord } from './messages/message.entity';
import { FallbackMessagesController } from './messages/messages.controller';
import { MessagesService } from './messages/messages.service';
import { OfflineImportService } from './offline/import.service';
import { OfflineController } from './offline/offline.controller';
import { PhoneBidsController } from './phone/phone-bids.controller';
import { PhoneBidsRecord } from './phone/phone-bids.entity';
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
class FallbackModule {}

export const FALLBACK: App = {
  modules: [FallbackModule],
  entities: [AwardRecord, MailboxStateRecord, MessageRecord, PhoneBidsRecord],
};
