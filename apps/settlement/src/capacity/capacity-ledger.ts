import { Injectable } from '@nestjs/common';
import type { CapacityAuctionCase, LadderBid } from '#clearing';
import { cetMonthOf, cetMonthsOf, Decimal } from '#domain';
import type { EventType, Month, RightsDay } from '#domain';
import { caughtUp, insertRows, Journal, JournalFeed, JournalReader, type Entry } from '#platform';
import type { Write } from '#platform';
import { CapacityRunsService } from './capacity-runs.service';
import { LedgerAuction, LedgerDay, LedgerRights } from './ledger.entities';

const TYPES: readonly EventType[] = [
  'capacity.awarded',
  'capacity-auction.final',
  'rights.resold',
  'rights.day-stated',
];

function ladderOf({ bids, reservePrice }: CapacityAuctionCase): LadderBid[] {
  return bids
    .filter(({ volumeMw, price }) => volumeMw > 0 && new Decimal(price).gte(reservePrice ?? 0))
    .map(({ volumeMw, price }) => ({ volumeMw, price }))
    .sort((a, b) => Number(b.price) - Number(a.price));
}

/** Learns of auctions, rights and their use from the journal. */
@Injectable()
export class CapacityLedger extends JournalReader {
  constructor(
    journal: Journal,
    feed: JournalFeed,
    private readonly runs: CapacityRunsService,
  ) {
    super('settlement-capacity', TYPES, journal, feed);
  }

  protected async enter(write: Write, entries: Entry[]): Promise<void> {
    const late = new Map<string, [string, Month]>();
    for (const entry of entries) {
      for (const [link, month] of await this.enterOne(write, entry)) {
        // A running month changes at every gate, and a new revision each time would help nobody.
        if (month < cetMonthOf(entry.at)) late.set(`${link} ${month}`, [link, month]);
      }
    }
    for (const [link, month] of late.values()) await this.runs.refresh(write, link, month);
  }

  /** Gives the link and months whose money the entry changes. */
  private async enterOne({ manager }: Write, entry: Entry): Promise<[string, Month][]> {
    const { type, data, seq } = entry;
    if (type === 'capacity.awarded' || type === 'rights.resold') {
      const side = type === 'rights.resold' ? 'resold' : 'bought';
      await insertRows(manager, LedgerRights, [{ ...data, side }]);
      return cetMonthsOf(data).map((month) => [data.interconnector, month]);
    }
    if (type === 'rights.day-stated') {
      const stated = (await this.journal.detailAt(manager, seq)) as RightsDay;
      await manager.upsert(LedgerDay, { ...data, ...stated }, ['interconnector', 'day']);
      return [[data.interconnector, data.day.slice(0, 7)]];
    }
    if (type === 'capacity-auction.final') {
      const detail = await this.journal.detailAt(manager, seq);
      const ladders = (detail as { cases: CapacityAuctionCase[] }).cases.map(ladderOf);
      await insertRows(manager, LedgerAuction, [{ ...data, gate: data.gate ?? null, ladders }]);
    }
    return [];
  }
}

export function UsesCapacityLedger(): ClassDecorator & MethodDecorator {
  return caughtUp(CapacityLedger);
}
