import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { EventType } from '#domain';
import { insertRows, Journal, JournalFeed, Repeater, type Entry } from '#platform';
import { CounterpartyRecord, LedgerTrade } from './ledger.entities';

const TYPES: readonly EventType[] = ['participant.added', 'participant.changed', 'trade.scheduled'];

async function enter(manager: EntityManager, entries: Entry[]): Promise<void> {
  for (const { type, data } of entries) {
    if (type !== 'participant.added' && type !== 'participant.changed') continue;
    await manager.upsert(CounterpartyRecord, { code: data.participant, name: data.name }, ['code']);
  }
  const trades = entries.flatMap(({ type, data }) =>
    type === 'trade.scheduled' && !data.test ? data : [],
  );
  await insertRows(manager, LedgerTrade, trades);
}

/** Learns of counterparties and their trades from the journal. Test trades are never settled. */
@Injectable()
export class TradeLedger implements OnModuleInit, OnModuleDestroy {
  private readonly background = new Repeater('Entering trades', () => this.catchUp());

  constructor(
    private readonly journal: Journal,
    private readonly feed: JournalFeed,
  ) {}

  onModuleInit(): void {
    this.feed.follow({
      receive: ({ type }) => {
        if (TYPES.includes(type)) this.background.wake();
      },
    });
    this.background.wake();
  }

  onModuleDestroy(): Promise<void> {
    return this.background.stop();
  }

  /** Readers call this first, so that a statement never lacks a trade that has been formed. */
  catchUp(): Promise<void> {
    return this.journal.consume('settlement-trades', TYPES, enter);
  }
}
