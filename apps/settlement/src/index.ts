import type { App } from '#platform';
import { TradeStatementsModule } from './trade-statements/statements.module';
import { CounterpartyRecord, LedgerTrade } from './trades/ledger.entities';

/** The settlement back office. */
export const SETTLEMENT: App = {
  modules: [TradeStatementsModule],
  entities: [CounterpartyRecord, LedgerTrade],
};
