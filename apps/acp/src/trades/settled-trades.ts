import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Journal, JournalFeed, Repeater, type Entry } from '#platform';
import { changeTrade, holdTrades } from './trade-book';
import { TradeRecord } from './trade.entity';

async function markSettled(manager: EntityManager, entries: Entry[]): Promise<void> {
  if (entries.length > 0) await holdTrades(manager);
  for (const { type, at, data } of entries) {
    if (type !== 'trade.settled') continue;
    const trade = await manager.findOneByOrFail(TradeRecord, { id: data.trade });
    if (!trade.settledAt) await changeTrade(manager, trade, { settledAt: at });
  }
}

/** Learns from the journal which trades the back office has settled. */
@Injectable()
export class SettledTrades implements OnModuleInit, OnModuleDestroy {
  private readonly marking = new Repeater('Marking settled trades', () => this.catchUp());

  constructor(
    private readonly journal: Journal,
    private readonly feed: JournalFeed,
  ) {}

  /** Readers call this first, so that an invoiced trade is never shown as unsettled. */
  catchUp(): Promise<void> {
    return this.journal.consume('acp-settled-trades', ['trade.settled'], markSettled);
  }

  onModuleInit(): void {
    this.marking.wake();
    this.feed.follow({
      receive: ({ type }) => {
        if (type === 'trade.settled') this.marking.wake();
      },
    });
  }

  onModuleDestroy(): Promise<void> {
    return this.marking.stop();
  }
}
