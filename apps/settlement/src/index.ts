import type { App } from '#platform';
import { StatementsModule } from './statements/statements.module';
import { CounterpartyRecord, LedgerTrade } from './trades/ledger.entities';

/** The settlement back office. */
export const SETTLEMENT: App = {
  modules: [StatementsModule],
  entities: [CounterpartyRecord, LedgerTrade],
};
