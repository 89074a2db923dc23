import { Injectable } from '@nestjs/common';
import { Journal, JournalFeed, JournalReader, type Entry, type Write } from '#platform';
import { changeTrade, holdTrades } from './trade-book';
import { TradeRecord } from './trade.entity';

/**
 * Learns from the journal which trades the back office has settled. Routes catch it up first, so
 * that an invoiced trade is never shown as unsettled.
 */
@Injectable()
export class SettledTrades extends JournalReader {
  constructor(journal: Journal, feed: JournalFeed) {
    super('acp-settled-trades', ['trade.settled'], journal, feed);
  }

  protected async enter({ manager }: Write, entries: Entry[]): Promise<void> {
    if (entries.length > 0) await holdTrades(manager);
    for (const { type, at, data } of entries) {
      if (type !== 'trade.settled') continue;
      const trade = await manager.findOneByOrFail(TradeRecord, { id: data.trade });
      if (!trade.settledAt) await changeTrade(manager, trade, { settledAt: at });
    }
  }
}
