import { ForwardMigration } from './forward-migration';

export class SharedBidding1797840000009 extends ForwardMigration {
  protected readonly sql = `
    -- Sets of bids are kept in one table, for trade and capacity auctions alike.
    ALTER TABLE acp.submissions DROP CONSTRAINT submissions_auction_fkey;
    ALTER TABLE acp.submissions ADD channel text NOT NULL DEFAULT 'platform';

    ALTER TABLE acp.settings ADD trade_auctions boolean NOT NULL DEFAULT true;
    ALTER TABLE acp.settings ADD capacity_auctions boolean NOT NULL DEFAULT true;
  `;
}
