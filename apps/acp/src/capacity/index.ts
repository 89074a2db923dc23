import type { App } from '#platform';
import { CapacityAuctionRecord } from './auctions/capacity-auction.entity';
import { DefaultBidsRecord } from './bidding/default-bids';
import { CalendarRecord } from './calendar/calendar.entity';
import { CapacityModule } from './capacity.module';
import { CollateralRecord, InstalmentRecord, InvoiceBalanceRecord } from './credit/credit.entity';
import { BidDocumentRecord } from './documents/bid-document.entity';
import { PlanRecord, RatiosRecord } from './planning/plan.entity';
import { CapacityClearingRecord, ContestationRecord } from './results/result.entity';

export const CAPACITY: App = {
  modules: [CapacityModule],
  entities: [
    RatiosRecord,
    PlanRecord,
    CalendarRecord,
    CapacityAuctionRecord,
    CapacityClearingRecord,
    ContestationRecord,
    DefaultBidsRecord,
    BidDocumentRecord,
    CollateralRecord,
    InstalmentRecord,
    InvoiceBalanceRecord,
  ],
};
