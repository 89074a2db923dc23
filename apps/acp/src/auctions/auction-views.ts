import { resultsDueAt, seedHashOf, withdrawalOpensAt } from '#clearing';
import type { AnnouncedLot, AuctionNotice } from '#domain';
import type { Auction, AuctionLot } from './auction.dto';
import type { AuctionState, StoredLot } from './auction.entity';
import { statusOf, type AuctionAt } from './lifecycle';
import { timingWarnings } from './timing';

/** Names what may be shown, so that a field added to the record is private until added here. */
export function announce(auction: string, lot: StoredLot): AnnouncedLot {
  const { number, direction, volumeMw, interconnectors, start, end, defaultPrice } = lot;
  const id = `${auction}-${number}`;
  return { id, number, direction, volumeMw, interconnectors, start, end, defaultPrice };
}

export function noticeOf({ id, test, bidDeadline, lots }: AuctionState): AuctionNotice {
  return { auction: id, test, bidDeadline, lots: lots.map((lot) => announce(id, lot)) };
}

function lotViewOf(auction: string, lot: StoredLot): AuctionLot {
  const { openingVolumeMw, largestVolumeMw, result } = lot;
  return { ...announce(auction, lot), openingVolumeMw, largestVolumeMw, ...result };
}

function fallbackViewOf({ fallback }: AuctionState): Auction['fallback'] {
  if (!fallback) return undefined;
  const { reason, startedAt, restoredAt, emailUntil, offline } = fallback;
  return { reason, startedAt, restoredAt, emailUntil, offline };
}

export function marketViewOf(at: AuctionAt): Auction {
  const { id, test, state, openedAt, bidDeadline, gateClosure, endedAt, seed, lots } = at.auction;
  return {
    id,
    status: statusOf(at),
    test,
    openedAt,
    bidDeadline,
    gateClosure,
    resultsDueAt: gateClosure && resultsDueAt(gateClosure),
    withdrawalOpensAt: withdrawalOpensAt(bidDeadline),
    endedAt,
    cancelReason: (state === 'cancelled' ? at.auction.endReason : null) ?? undefined,
    fallback: fallbackViewOf(at.auction),
    seedHash: seedHashOf(seed),
    seed: state === 'closed' ? seed : undefined,
    lots: lots.map((lot) => lotViewOf(id, lot)),
  };
}

export function staffViewOf(at: AuctionAt): Auction {
  const { id, state, lots, limits, shortWindowReason, endReason } = at.auction;
  return {
    ...marketViewOf(at),
    lots: lots.map((lot) => ({
      ...lotViewOf(id, lot),
      priority: lot.priority,
      reservePrice: lot.reservePrice,
    })),
    limits,
    shortWindowReason: shortWindowReason ?? undefined,
    closeReason: (state === 'closed' ? endReason : null) ?? undefined,
    warnings: timingWarnings(at),
  };
}
