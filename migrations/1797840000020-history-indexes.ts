import { ForwardMigration } from './forward-migration';

export class HistoryIndexes1797840000020 extends ForwardMigration {
  protected readonly sql = `
    CREATE INDEX ON acp.auctions (state, position);
    CREATE INDEX ON acp.auctions (opened_at) WHERE fallback IS NOT NULL;
    CREATE INDEX ON acp.trades (status, position);
    CREATE INDEX ON settlement.trades (participant) WHERE NOT settled;
    CREATE INDEX ON settlement.statements (period, position);

    -- Cut short, because a value too long for an index would stop the journal at its entry.
    CREATE INDEX journal_by_auction ON platform.journal (left(data->>'auction', 100), seq);
    CREATE INDEX journal_of_closings ON platform.journal ((data->>'auction'))
      WHERE type = 'auction.closed';
    CREATE INDEX journal_by_time ON platform.journal (at);
  `;
}
