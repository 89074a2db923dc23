import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { In } from 'typeorm';
import { monthOf, type EventType } from '#domain';
import { insertRows, Journal, JournalFeed, Repeater, Write, type Entry } from '#platform';
import { openDefaultCase } from '../defaults/open-default-case';
import { CounterpartyRecord, LedgerTrade, RefusedCancellation } from './ledger.entities';
import { TradeRunsService } from './trade-runs.service';

const TYPES: readonly EventType[] = [
  'participant.added',
  'participant.changed',
  'trade.scheduled',
  'trade.changed',
  'trade.delivery-assessed',
  'trade-request.decided',
];

const UNTOUCHED = {
  ...{ cancelledMw: null, deliveredMw: null, breachMw: null },
  ...{ relievedMw: null, nextBestPrice: null, decidedAt: null, settled: false },
};

/** Gives the trade whose month the entry may have changed. */
async function enter(write: Write, { type, data, at }: Entry): Promise<string | undefined> {
  const { manager } = write;
  if (type === 'participant.added' || type === 'participant.changed') {
    await manager.upsert(CounterpartyRecord, { code: data.participant, name: data.name }, ['code']);
  } else if (type === 'trade.scheduled' && !data.test) {
    await insertRows(manager, LedgerTrade, [{ ...data, ...UNTOUCHED }]);
    return data.id;
  } else if (type === 'trade.changed') {
    await manager.update(LedgerTrade, { id: data.trade }, { cancelledMw: data.cancelledMw });
    return data.trade;
  } else if (type === 'trade.delivery-assessed') {
    const { trade: id, deliveredMw, breachMw } = data;
    const before = await manager.findOneByOrFail(LedgerTrade, { id });
    await manager.update(LedgerTrade, { id }, { deliveredMw, breachMw });
    await openDefaultCase(write, before, { ...before, deliveredMw, breachMw }, at);
    return id;
  } else if (
    type === 'trade-request.decided' &&
    data.from === 'operator' &&
    data.status === 'refused'
  ) {
    await insertRows(manager, RefusedCancellation, [{ ...data, month: monthOf(data.start) }]);
    return data.trade;
  }
  return undefined;
}

/** Learns of counterparties and their trades from the journal. Test trades are never settled. */
@Injectable()
export class TradeLedger implements OnModuleInit, OnModuleDestroy {
  private readonly background = new Repeater('Entering trades', () => this.catchUp());

  constructor(
    private readonly journal: Journal,
    private readonly feed: JournalFeed,
    private readonly runs: TradeRunsService,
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

  catchUp(): Promise<void> {
    return this.journal.consume('settlement-trades', TYPES, async (manager, entries) => {
      const write = new Write(manager);
      const changed: (string | undefined)[] = [];
      for (const entry of entries) changed.push(await enter(write, entry));
      const id = In(changed.filter((trade) => trade !== undefined));
      await this.runs.refresh(write, ...(await manager.findBy(LedgerTrade, { id })));
      await this.journal.append(manager, undefined, write.entries);
    });
  }
}
