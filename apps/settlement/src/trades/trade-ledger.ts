import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { In, LessThan, MoreThan, type EntityManager } from 'typeorm';
import { intervalOfMonth, monthOf, organisationOfParticipant, Refusal } from '#domain';
import type { EventType, Month } from '#domain';
import { givenOf, insertRows, Journal, JournalFeed, Repeater, Write } from '#platform';
import type { Caller, Entry } from '#platform';
import { DefaultCaseRecord } from '../defaults/default-case.entity';
import { CounterpartyRecord, LedgerTrade, RefusedCancellation } from './ledger.entities';
import { caseOf, hasShortfall } from './trade-case';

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
  ...{ relievedMw: null, nextBestPrice: null, settled: false },
};

async function enter(manager: EntityManager, { type, data }: Entry): Promise<void> {
  if (type === 'participant.added' || type === 'participant.changed') {
    await manager.upsert(CounterpartyRecord, { code: data.participant, name: data.name }, ['code']);
  } else if (type === 'trade.scheduled' && !data.test) {
    await insertRows(manager, LedgerTrade, [{ ...data, ...UNTOUCHED }]);
  } else if (type === 'trade.changed') {
    await manager.update(LedgerTrade, { id: data.trade }, { cancelledMw: data.cancelledMw });
  } else if (type === 'trade.delivery-assessed') {
    const { deliveredMw, breachMw } = data;
    await manager.update(LedgerTrade, { id: data.trade }, { deliveredMw, breachMw });
  } else if (type === 'trade-request.decided' && data.from === 'operator') {
    if (data.status !== 'refused') return;
    await insertRows(manager, RefusedCancellation, [{ ...data, month: monthOf(data.start) }]);
  }
}

/** Procurement Framework 10.7: every default is recorded. */
async function openDefaultCases(write: Write, entries: readonly Entry[]): Promise<void> {
  const { manager } = write;
  const assessed = new Map(
    entries.flatMap(({ type, data, at }) =>
      type === 'trade.delivery-assessed' ? [[data.trade, at]] : [],
    ),
  );
  const where = { id: In([...assessed.keys()]) };
  for (const trade of await manager.find(LedgerTrade, { where, order: { position: 'ASC' } })) {
    const [{ id, participant }, openedAt] = [trade, assessed.get(trade.id)];
    if (!openedAt || !hasShortfall(caseOf(trade))) continue;
    if (await manager.existsBy(DefaultCaseRecord, { trade: id })) continue;
    await insertRows(manager, DefaultCaseRecord, [
      {
        trade: id,
        participant,
        openedAt,
        status: 'open',
        cause: null,
        notes: [],
        relief: null,
        decided: null,
      },
    ]);
    const also = organisationOfParticipant(participant);
    write.record('default.opened', { trade: id, participant }, { also });
  }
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

  /**
   * Readers call this first, so that a statement never lacks what has happened. It commits on a
   * connection of its own, so a write must call it before it locks any of the ledger's rows.
   */
  catchUp(): Promise<void> {
    return this.journal.consume('settlement-trades', TYPES, async (manager, entries) => {
      const write = new Write(manager);
      for (const entry of entries) await enter(manager, entry);
      await openDefaultCases(write, entries);
      await this.journal.append(manager, undefined, write.entries);
    });
  }

  async find(manager: EntityManager, caller: Caller, id: string): Promise<LedgerTrade> {
    await this.catchUp();
    const trade = await manager.findOneBy(LedgerTrade, { id });
    if (trade && caller.maySee(trade.participant)) return trade;
    throw new Refusal('not-found', `There is no trade ${id}.`);
  }

  async tradesIn(
    manager: EntityManager,
    month: Month,
    participant?: string,
  ): Promise<LedgerTrade[]> {
    await this.catchUp();
    const { start, end } = intervalOfMonth(month);
    return manager.find(LedgerTrade, {
      where: { start: LessThan(end), end: MoreThan(start), ...givenOf({ participant }) },
      order: { start: 'ASC', position: 'ASC' },
    });
  }
}
