import { Platform1797840000000 } from './1797840000000-platform';
import { TradeAuctions1797840000001 } from './1797840000001-trade-auctions';
import { TradeStatements1797840000002 } from './1797840000002-trade-statements';
import { JobsAndLinkFacts1797840000003 } from './1797840000003-jobs-and-link-facts';
import { MarketData1797840000004 } from './1797840000004-market-data';
import { Billing1797840000005 } from './1797840000005-billing';
import { Feeds1797840000006 } from './1797840000006-feeds';
import { TradeLife1797840000007 } from './1797840000007-trade-life';
import { DefaultsAndAppeals1797840000008 } from './1797840000008-defaults-and-appeals';

/** The only source of the schema. A released migration is never edited: add another. */
export const MIGRATIONS = [
  Platform1797840000000,
  TradeAuctions1797840000001,
  TradeStatements1797840000002,
  JobsAndLinkFacts1797840000003,
  MarketData1797840000004,
  Billing1797840000005,
  Feeds1797840000006,
  TradeLife1797840000007,
  DefaultsAndAppeals1797840000008,
];
