import { isBefore, minutesBetween, plusMinutes, type Instant } from '#domain';
import type { AuctionAt } from './lifecycle';

/** Procurement Framework 6.5. */
const PROCESSING_MINUTES = 30;
/** Procurement Framework 6.6. */
const NOTICE_MINUTES = 10;

/** Procurement Framework 6.4: 20 minutes for up to 5 lots, and 10 for each further 5 begun. */
export function shortestWindowMinutes(lots: number): number {
  return 10 + 10 * Math.ceil(lots / 5);
}

export function resultsDueAt(gateClosure: Instant): Instant {
  return plusMinutes(gateClosure, -NOTICE_MINUTES);
}

/** Procurement Framework 6.35. */
export function withdrawalOpensAt(bidDeadline: Instant): Instant {
  return plusMinutes(bidDeadline, PROCESSING_MINUTES);
}

/** What the Duty Trader should know about a live auction's timing. */
export function timingWarnings({ auction, now }: AuctionAt): string[] {
  if (auction.state !== 'live') return [];
  const warnings: string[] = [];
  if (auction.gateClosure !== null) {
    const due = resultsDueAt(auction.gateClosure);
    const minutes = minutesBetween(auction.bidDeadline, due);
    if (minutes < PROCESSING_MINUTES) {
      warnings.push(
        `Results are due at ${due}, which leaves ${Math.floor(minutes)} minutes for processing ` +
          `instead of ${PROCESSING_MINUTES}.`,
      );
    }
    if (isBefore(due, now)) warnings.push(`Results were due at ${due}. Closing needs a reason.`);
    const { gateClosure } = auction;
    const early = auction.lots.find(({ start }) => isBefore(start, gateClosure));
    if (early) warnings.push(`Lot ${early.number} starts before the gate closes.`);
  }
  const begun = auction.lots.filter(({ start }) => !isBefore(now, start));
  return [...warnings, ...begun.map(({ number }) => `Delivery of lot ${number} has begun.`)];
}
