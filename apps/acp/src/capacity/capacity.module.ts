import { Module } from '@nestjs/common';
import { SealedSets } from '../bidding/sealed-sets';
import { RightsModule } from '../rights';
import { AnnouncingService } from './auctions/announcing.service';
import { AuctionBook } from './auctions/auction-book';
import { CapacityAuctionsController } from './auctions/capacity-auctions.controller';
import { Offers } from './auctions/offers';
import { ReturnsController } from './auctions/returns.controller';
import { CapacityBiddingController } from './bidding/capacity-bidding.controller';
import { CapacityBiddingService } from './bidding/capacity-bidding.service';
import { DefaultBidsController } from './bidding/default-bids.controller';
import { AuctionScheduler } from './calendar/auction-scheduler';
import { AuctionCalendarController } from './calendar/calendar.controller';
import { CalendarService } from './calendar/calendar.service';
import { CollateralController } from './credit/collateral.controller';
import { CreditController } from './credit/credit.controller';
import { InvoiceWatch } from './credit/invoice-watch';
import { CapacityFilesController } from './documents/capacity-files.controller';
import { CapacityFilesService } from './documents/capacity-files.service';
import { MarketDocumentsController } from './documents/market-documents.controller';
import { PlanningController } from './planning/planning.controller';
import { PlanningService } from './planning/planning.service';
import { PublicCapacityController } from './publication/public-capacity.controller';
import { CapacityClearingService } from './results/capacity-clearing.service';
import { ContestationsController } from './results/contestations.controller';
import { EndingService } from './results/ending.service';
import { ResultsController } from './results/results.controller';

@Module({
  imports: [RightsModule],
  controllers: [
    PlanningController,
    AuctionCalendarController,
    CapacityAuctionsController,
    ReturnsController,
    CapacityBiddingController,
    CapacityFilesController,
    MarketDocumentsController,
    DefaultBidsController,
    ResultsController,
    ContestationsController,
    CollateralController,
    CreditController,
    PublicCapacityController,
  ],
  providers: [
    AuctionBook,
    Offers,
    PlanningService,
    AnnouncingService,
    SealedSets,
    CapacityBiddingService,
    CapacityFilesService,
    InvoiceWatch,
    CapacityClearingService,
    EndingService,
    CalendarService,
    AuctionScheduler,
  ],
  exports: [CapacityBiddingService],
})
export class CapacityModule {}
