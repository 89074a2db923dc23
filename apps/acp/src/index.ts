import type { App } from '#platform';
import { AuctionRecord } from './auctions/auction.entity';
import { AuctionsModule } from './auctions/auctions.module';
import { BiddingModule } from './bidding/bidding.module';
import { SubmissionRecord } from './bidding/submission.entity';
import { ParticipantRecord } from './participants/participant.entity';
import { ParticipantsModule } from './participants/participants.module';
import { ClearingRecord } from './processing/clearing.entity';
import { ProcessingModule } from './processing/processing.module';
import { PublicationRecord } from './publication/publication.entity';
import { PublicationModule } from './publication/publication.module';
import { SettingsRecord } from './settings/settings.entity';
import { SettingsModule } from './settings/settings.module';
import { TradeRecord } from './trades/trade.entity';
import { TradesModule } from './trades/trades.module';

/** The Auction Communication Platform. */
export const ACP: App = {
  modules: [
    SettingsModule,
    ParticipantsModule,
    AuctionsModule,
    BiddingModule,
    ProcessingModule,
    TradesModule,
    PublicationModule,
  ],
  entities: [
    SettingsRecord,
    ParticipantRecord,
    AuctionRecord,
    SubmissionRecord,
    ClearingRecord,
    TradeRecord,
    PublicationRecord,
  ],
};
