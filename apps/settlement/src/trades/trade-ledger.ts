import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { monthOf, type EventType } from '#domain';
import { caughtUp, insertRows, Journal, JournalFeed, JournalReader, Write } from '#platform';
import type { Entry } from '#platform';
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
export class TradeLedger extends JournalReader {
  constructor(
    journal: Journal,
    feed: JournalFeed,
    private readonly runs: TradeRunsService,
  ) {
    super('settlement-trades', TYPES, journal, feed);
  }

  protected async enter(write: Write, entries: Entry[]): Promise<void> {
    const changed: (string | undefined)[] = [];
    for (const entry of entries) changed.push(await enter(write, entry));
    const id = In(changed.filter((trade) => trade !== undefined));
    await this.runs.refresh(write, ...(await write.manager.findBy(LedgerTrade, { id })));
  }
}

export function UsesTradeLedger(): ClassDecorator & MethodDecorator {
  return caughtUp(TradeLedger);
}
