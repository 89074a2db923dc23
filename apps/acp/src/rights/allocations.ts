import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import { Entity, type EntityManager } from 'typeorm';
import { groupBy, intervalOfCetDay, invalidValues, isBefore, Refusal } from '#domain';
import { organisationOfParticipant } from '#domain';
import type { CapacityAward, CapacityOffer, Corridor, Interval } from '#domain';
import { Stored, type Write } from '#platform';
import { Book, type LinkAt } from './book/book';
import { Books } from './book/books';
import { loadsIn } from './curtailment/shortage';
import { cancelFallback, failCoupling } from './days/coupling';
import { intervalOf, spanOf } from './ledger/movement';
import { allocate, giveBack, takeReturn } from './ledger/sales';
import { timeframeOf } from './terms/timetable';

/** What a holder last asked to return to an auction. The MW themselves are in the ledger. */
@Entity({ schema: 'acp', name: 'rights_returns' })
export class ReturnRecord {
  @Stored('text', { primary: true }) auction!: string;
  @Stored('text', { primary: true }) participant!: string;
  @Stored('integer') volumeMw!: number;
}

function assertGateOpen({ terms, now }: LinkAt, offer: CapacityOffer, start = offer.start): void {
  const { gate, day, closesAt } = terms.firstGateOf(timeframeOf(offer.product), { start });
  if (isBefore(now, closesAt)) return;
  const detail = `The ${gate} gate of ${day} closed at ${closesAt}, so these rights could not be nominated.`;
  throw new Refusal('gate-closed', detail);
}

/** A caller's offer may carry more than an event should. */
function noticeOf(offer: CapacityOffer): CapacityOffer {
  const { auction, interconnector, direction, product, gate, fallback, start, end } = offer;
  return { auction, interconnector, direction, product, gate, fallback, start, end };
}

/** What capacity auctions need of the ledger. Use it for one link in a transaction. */
@Injectable()
export class Allocations {
  constructor(private readonly books: Books) {}

  /** Enters an auction's whole final result, and settles what was returned to it. */
  async grant(write: Write, offer: CapacityOffer, awards: readonly CapacityAward[]): Promise<void> {
    const link = await this.books.hold(write, offer.interconnector);
    for (const block of awards.flatMap(({ blocks }) => blocks)) {
      const faults = link.terms.timeUnitFaults(block);
      if (faults.length > 0) throw invalidValues(faults);
      if (block.volumeMw > 0) assertGateOpen(link, offer, block.start);
    }
    await this.books.change(write, link, offer, ({ ledger, nowMs }) => {
      const isNew = ledger
        .movementsIn(ledger.window)
        .every(({ origin }) => origin.auction !== offer.auction);
      assert(isNew, `The rights of ${offer.auction} have been granted already`);
      const resales = allocate(ledger, offer, awards, nowMs);
      for (const [participant, own] of groupBy(resales, (resale) => resale.participant)) {
        const blocks = own.map(({ volumeMw, price, ...span }) => {
          return { ...intervalOf(span), volumeMw, price };
        });
        const also = organisationOfParticipant(participant);
        write.record('rights.resold', { ...noticeOf(offer), participant, blocks }, { also });
      }
    });
  }

  /** Replaces the holder's return to an auction: a flat band over its period. 0 withdraws it. */
  async takeReturn(
    write: Write,
    offer: CapacityOffer,
    participant: string,
    volumeMw: number,
  ): Promise<void> {
    const link = await this.books.hold(write, offer.interconnector);
    assertGateOpen(link, offer);
    await this.books.change(write, link, offer, ({ ledger, nowMs }) =>
      takeReturn(ledger, offer, { holder: participant, volumeMw }, nowMs),
    );
    const key = { auction: offer.auction, participant };
    await write.manager.delete(ReturnRecord, key);
    if (volumeMw > 0) await write.manager.insert(ReturnRecord, { ...key, volumeMw });
    const also = organisationOfParticipant(participant);
    write.record('rights.returned', { ...noticeOf(offer), participant, volumeMw }, { also });
  }

  async returnsTo(
    manager: EntityManager,
    auction: string,
  ): Promise<{ participant: string; volumeMw: number }[]> {
    const order = { participant: 'ASC' } as const;
    const returns = await manager.find(ReturnRecord, { where: { auction }, order });
    return returns.map(({ participant, volumeMw }) => ({ participant, volumeMw }));
  }

  /** For a cancelled auction. */
  async giveBack(write: Write, offer: CapacityOffer): Promise<void> {
    const link = await this.books.hold(write, offer.interconnector);
    await this.books.change(write, link, offer, ({ ledger, nowMs }) =>
      giveBack(ledger, spanOf(offer), { returnedTo: offer.auction }, nowMs),
    );
  }

  /** The whole MW that could be sold in every minute of each time unit. They are in order. */
  async available(write: Write, corridor: Corridor, units: readonly Interval[]): Promise<number[]> {
    const [first, last] = [units[0], units.at(-1)];
    if (!first || !last) return [];
    const link = await this.books.hold(write, corridor.interconnector);
    const book = await Book.read(write.manager, link, { start: first.start, end: last.end });
    const capability = book.capability.filter(({ direction }) => direction === corridor.direction);
    return units.map((unit) => {
      const loads = loadsIn(book.ledger, capability, spanOf(unit));
      if (loads.length === 0) {
        const detail = `${corridor.interconnector} has no rating at ${unit.start}.`;
        throw new Refusal('not-found', detail);
      }
      const freeMw = Math.min(...loads.map(({ capabilityMw, takenMw }) => capabilityMw - takenMw));
      return Math.max(0, Math.floor(freeMw));
    });
  }

  async couplingFailed(write: Write, interconnector: string, day: string): Promise<void> {
    const link = await this.books.hold(write, interconnector);
    await this.books.change(write, link, intervalOfCetDay(day), (book) => failCoupling(book, day));
  }

  async fallbackCancelled(write: Write, corridor: Corridor, day: string): Promise<void> {
    const link = await this.books.hold(write, corridor.interconnector);
    await this.books.change(write, link, intervalOfCetDay(day), (book) =>
      cancelFallback(book, day, corridor.direction),
    );
  }
}
