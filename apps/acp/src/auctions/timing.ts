import { PROCESSING_MINUTES, resultsDueAt } from '#clearing';
import { isBefore, minutesBetween } from '#domain';
import type { AuctionAt } from './lifecycle';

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
