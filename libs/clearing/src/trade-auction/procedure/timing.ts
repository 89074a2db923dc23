import { formatUkTime, plusMinutes, type Instant } from '#domain';

/** Procurement Framework 6.5. */
export const PROCESSING_MINUTES = 30;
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

/** Procurement Framework 6.10. */
export function auctionIdAt(openedAt: Instant): string {
  return formatUkTime(openedAt, 'yyyy_MM_dd-HH_mm');
}
