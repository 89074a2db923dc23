import { Platform1797840000000 } from './1797840000000-platform';
import { TradeAuctions1797840000001 } from './1797840000001-trade-auctions';
import { TradeStatements1797840000002 } from './1797840000002-trade-statements';
import { JobsAndLinkFacts1797840000003 } from './1797840000003-jobs-and-link-facts';
import { MarketData1797840000004 } from './1797840000004-market-data';
import { Billing1797840000005 } from './1797840000005-billing';
import { Feeds1797840000006 } from './1797840000006-feeds';
import { TradeLife1797840000007 } from './1797840000007-trade-life';
import { DefaultsAndAppeals1797840000008 } from './1797840000008-defaults-and-appeals';
import { SharedBidding1797840000009 } from './1797840000009-shared-bidding';
import { Users1797840000010 } from './1797840000010-users';
import { Notices1797840000011 } from './1797840000011-notices';
import { Fallback1797840000012 } from './1797840000012-fallback';
import { CapacityAuctions1797840000013 } from './1797840000013-capacity-auctions';
import { Rights1797840000014 } from './1797840000014-rights';
import { CapacityBilling1797840000015 } from './1797840000015-capacity-billing';
import { CouplingIncome1797840000016 } from './1797840000016-coupling-income';
import { Secrets1797840000017 } from './1797840000017-secrets';
import { JournalChain1797840000018 } from './1797840000018-journal-chain';
import { KeysAndOpenId1797840000019 } from './1797840000019-keys-and-openid';
import { HistoryIndexes1797840000020 } from './1797840000020-history-indexes';
import { GroupedSubmissions1797840000021 } from './1797840000021-grouped-submissions';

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
  SharedBidding1797840000009,
  Users1797840000010,
  Notices1797840000011,
  Fallback1797840000012,
  CapacityAuctions1797840000013,
  Rights1797840000014,
  CapacityBilling1797840000015,
  CouplingIncome1797840000016,
  Secrets1797840000017,
  JournalChain1797840000018,
  KeysAndOpenId1797840000019,
  HistoryIndexes1797840000020,
  GroupedSubmissions1797840000021,
];
