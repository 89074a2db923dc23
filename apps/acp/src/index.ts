import { joinApps, type App } from '#platform';
import { AuctionRecord } from './auctions/auction.entity';
import { AuctionsModule } from './auctions/auctions.module';
import { BidFilesModule } from './bid-files/bid-files.module';
import { BiddingModule } from './bidding/bidding.module';
import { SubmissionRecord } from './bidding/submission.entity';
import { CallRecord } from './calls/call.entity';
import { CallsModule } from './calls/calls.module';
import { CompleteDayRecord } from './delivery/complete-day.entity';
import { DeliveryModule } from './delivery/delivery.module';
import { NominationRecord } from './delivery/nomination.entity';
import { LotFilesModule } from './lot-files/lot-files.module';
import { AuthorisationRecord, EcvnSettingsRecord } from './notifications/ecvn-settings.entity';
import { NotificationRecord } from './notifications/notification.entity';
import { NotificationsModule } from './notifications/notifications.module';
import { ParticipantRecord } from './participants/participant.entity';
import { ParticipantsModule } from './participants/participants.module';
import { ClearingRecord } from './processing/clearing.entity';
import { ProcessingModule } from './processing/processing.module';
import { PublicationRecord } from './publication/publication.entity';
import { PublicationModule } from './publication/publication.module';
import { RequestRecord } from './requests/request.entity';
import { RequestsModule } from './requests/requests.module';
import { ResultsModule } from './results/results.module';
import { SettingsRecord } from './settings/settings.entity';
import { SettingsModule } from './settings/settings.module';
import { SuspensionModule } from './suspension/suspension.module';
import { TradeRecord } from './trades/trade.entity';
import { TradesModule } from './trades/trades.module';
import { FALLBACK } from './fallback';
import { CAPACITY } from './capacity';
import { RIGHTS } from './rights';

const TRADING: App = {
  modules: [
    SettingsModule,
    ParticipantsModule,
    AuctionsModule,
    BiddingModule,
    ProcessingModule,
    ResultsModule,
    TradesModule,
    NotificationsModule,
    DeliveryModule,
    RequestsModule,
    CallsModule,
    SuspensionModule,
    PublicationModule,
    BidFilesModule,
    LotFilesModule,
  ],
  entities: [
    SettingsRecord,
    ParticipantRecord,
    AuctionRecord,
    SubmissionRecord,
    ClearingRecord,
    TradeRecord,
    EcvnSettingsRecord,
    AuthorisationRecord,
    NotificationRecord,
    NominationRecord,
    CompleteDayRecord,
    RequestRecord,
    CallRecord,
    PublicationRecord,
  ],
};

/** The Auction Communication Platform. */
export const ACP = joinApps(TRADING, FALLBACK, CAPACITY, RIGHTS);
