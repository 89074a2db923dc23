import type { App } from '#platform';
import { AgreementRecord } from './agreements/agreement.entity';
import { AppealRecord } from './appeals/appeal.entity';
import { AppealsModule } from './appeals/appeals.module';
import { BillingTermsRecord } from './capacity/billing-terms';
import { CouplingIncomeRecord } from './capacity/coupling-income';
import { CapacitySettlementModule } from './capacity/capacity.module';
import { LedgerAuction, LedgerDay, LedgerRights } from './capacity/ledger.entities';
import { DeclarationRecord } from './declarations/declaration.entity';
import { DeclarationsModule } from './declarations/declarations.module';
import { DefaultPricesModule } from './default-prices/default-prices.module';
import { DefaultCaseRecord } from './defaults/default-case.entity';
import { DefaultsModule } from './defaults/defaults.module';
import { DisputeFileRecord, DisputeRecord } from './disputes/dispute.entity';
import { DisputesModule } from './disputes/disputes.module';
import { FeedRecord } from './feeds/feed.entity';
import { FeedsModule } from './feeds/feeds.module';
import { IcfRecord } from './icf/icf.entity';
import { IcfModule } from './icf/icf.module';
import { ImportRecord } from './imports/import.entity';
import { ImportsModule } from './imports/imports.module';
import { InvoiceRecord, PaymentRecord } from './invoices/invoice.entity';
import { InvoicesModule } from './invoices/invoices.module';
import { ManualLineRecord } from './manual-lines/manual-line.entity';
import { ManualLinesModule } from './manual-lines/manual-lines.module';
import { NtcModule } from './ntc/ntc.module';
import { PartyRecord } from './parties/party.entity';
import { PictureModule } from './picture/picture.module';
import { LineRecord, StatementRecord } from './statements/statement.entity';
import { TradeStatementsModule } from './trade-statements/trade-statements.module';
import { CounterpartyRecord, LedgerTrade, RefusedCancellation } from './trades/ledger.entities';

/** The settlement back office. */
export const SETTLEMENT: App = {
  modules: [
    TradeStatementsModule,
    ImportsModule,
    FeedsModule,
    DeclarationsModule,
    NtcModule,
    PictureModule,
    CapacitySettlementModule,
    InvoicesModule,
    DisputesModule,
    ManualLinesModule,
    IcfModule,
    DefaultPricesModule,
    DefaultsModule,
    AppealsModule,
  ],
  entities: [
    AgreementRecord,
    AppealRecord,
    BillingTermsRecord,
    CounterpartyRecord,
    CouplingIncomeRecord,
    DeclarationRecord,
    DefaultCaseRecord,
    DisputeFileRecord,
    DisputeRecord,
    FeedRecord,
    IcfRecord,
    ImportRecord,
    InvoiceRecord,
    LedgerAuction,
    LedgerDay,
    LedgerRights,
    LedgerTrade,
    LineRecord,
    ManualLineRecord,
    PartyRecord,
    PaymentRecord,
    RefusedCancellation,
    StatementRecord,
  ],
};
