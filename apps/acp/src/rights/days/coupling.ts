import { Not } from 'typeorm';
import {
  FLOW_DIRECTIONS,
  groupBy,
  organisationOfOwner,
  organisationOfParticipant,
  Refusal,
  type FlowDirection,
} from '#domain';
import { CapacityAuctionRecord } from '../../capacity/auctions/capacity-auction.entity';
import type { Book } from '../book/book';
import { cutLapsed } from '../curtailment/shortage';
import { intervalOf, spanOf } from '../ledger/movement';

const EVERYONE = { also: 'participants' } as const;

/** Annex 11.2. It runs again whenever more long-term rights lapse on that day. */
export function curtailWithoutAuction(book: Book, day: string, atMs: number): void {
  const { interconnector, ledger } = book;
  const span = spanOf(book.terms.timetableOf(day));
  for (const direction of book.dayOf(day).fallbackCancelled) {
    const lost = cutLapsed(ledger, span, direction, atMs);
    for (const [participant, own] of groupBy(lost, ({ holder }) => holder)) {
      const cuts = own.map((each) => ({
        ...{ direction, ...intervalOf(each), reason: 'emergency' as const },
        ...{ openCutMw: 0, lapsedCutMw: each.volumeMw, nominatedCutMw: 0 },
      }));
      const also = [organisationOfParticipant(participant), organisationOfOwner(interconnector)];
      book.write.record('rights.curtailed', { interconnector, participant, cuts }, { also });
    }
  }
}

/** Annex 3.2: the fallback auction's price takes the place of the spread. */
export function failCoupling(book: Book, day: string): void {
  if (book.dayOf(day).couplingFailed) return;
  book.changeDay(day, { couplingFailed: true });
  const { interconnector } = book;
  book.write.record('rights.coupling-failed', { interconnector, day }, EVERYONE);
}

export function cancelFallback(book: Book, day: string, direction: FlowDirection): void {
  const { interconnector, fallbackCancelled } = book.dayOf(day);
  if (fallbackCancelled.includes(direction)) return;
  if (book.terms.on(day).priceBasis === 'spread') failCoupling(book, day);
  book.changeDay(day, { fallbackCancelled: [...fallbackCancelled, direction] });
  book.write.record('rights.fallback-cancelled', { interconnector, direction, day }, EVERYONE);
  curtailWithoutAuction(book, day, book.nowMs);
}

/** A direction that has a day-ahead auction keeps it, and its price, until that is cancelled. */
export async function cancelMissingFallbacks(book: Book, day: string): Promise<void> {
  const { interconnector, write } = book;
  const held = await write.manager.findBy(CapacityAuctionRecord, {
    ...{ interconnector, product: 'day-ahead' as const, period: day },
    state: Not('cancelled' as const),
  });
  const unsold = FLOW_DIRECTIONS.filter((way) => held.every(({ direction }) => direction !== way));
  if (unsold.length === 0) {
    const ids = held.map(({ id }) => id).join(', ');
    throw new Refusal('out-of-order', `${day} has a day-ahead auction in each direction: ${ids}.`);
  }
  for (const direction of unsold) cancelFallback(book, day, direction);
}
