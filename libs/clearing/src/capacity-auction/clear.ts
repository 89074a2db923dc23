import assert from 'node:assert/strict';
import { Decimal, formatMoney, groupBy } from '#domain';
import type { CapacityAuctionCase, CapacityCaseBid } from './case';
import { equalShareOf } from './equal-shares';
import type { CapacityAuctionResult, CapacityBidOutcome, MarginWorking } from './result';

const CLAUSE = 'Harmonised Allocation Rules, auction results determination (our reading)';

interface Entry extends CapacityCaseBid {
  cents: number;
  outcome: CapacityBidOutcome;
  acceptedMw: number;
}

const centsOf = (price: string): number => Math.round(Number(price) * 100);

function totalOf(entries: readonly Entry[], field: 'volumeMw' | 'acceptedMw'): number {
  return entries.reduce((total, entry) => total + entry[field], 0);
}

function byParticipant(entries: readonly Entry[]): [string, Entry[]][] {
  return [...groupBy(entries, ({ participant }) => participant)].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
}

function accept(entry: Entry, volumeMw: number): void {
  entry.acceptedMw = volumeMw;
  entry.outcome = volumeMw === entry.volumeMw ? 'accepted' : 'shared';
}

function shareMargin(tied: readonly Entry[], availableMw: number): MarginWorking {
  const requests = byParticipant(tied).map(([participant, own]) => ({
    participant,
    own,
    requestedMw: totalOf(own, 'volumeMw'),
  }));
  const shareMw = equalShareOf(
    availableMw,
    requests.map(({ requestedMw }) => requestedMw),
  );
  const shares = requests.map(({ participant, own, requestedMw }) => {
    let leftMw = shareMw;
    for (const entry of own) {
      accept(entry, Math.min(entry.volumeMw, leftMw));
      leftMw -= entry.acceptedMw;
    }
    return { participant, requestedMw, volumeMw: totalOf(own, 'acceptedMw') };
  });
  return { availableMw, shares };
}

/** Fills from the highest price down, to the price that reaches the offer. */
function fill(
  entries: readonly Entry[],
  offeredMw: number,
): { price: string; margin: MarginWorking } {
  let leftMw = offeredMw;
  for (const [, tied] of [...groupBy(entries, ({ cents }) => cents)].sort(([a], [b]) => b - a)) {
    const stepMw = totalOf(tied, 'volumeMw');
    if (stepMw >= leftMw) return { price: tied[0].price, margin: shareMargin(tied, leftMw) };
    for (const entry of tied) accept(entry, entry.volumeMw);
    leftMw -= stepMw;
  }
  return assert.fail('an oversubscribed auction has a marginal bid');
}

/** Clears one time unit of an explicit auction, at one price for everyone. */
export function clearCapacityAuction(auction: CapacityAuctionCase): CapacityAuctionResult {
  const { offeredMw } = auction;
  const reservePrice = auction.reservePrice ?? '0';
  const reserveCents = centsOf(reservePrice);
  const unserved = offeredMw === 0 ? 'nothing-offered' : 'out-of-merit';
  const entries = auction.bids.map((bid): Entry => {
    const cents = centsOf(bid.price);
    const outcome = cents < reserveCents ? 'below-reserve' : unserved;
    return { ...bid, cents, outcome, acceptedMw: 0 };
  });
  const counted = entries.filter(({ outcome }) => outcome !== 'below-reserve');
  const requestedMw = totalOf(counted, 'volumeMw');

  let price: string | null = null;
  let margin: MarginWorking | null = null;
  if (offeredMw > 0 && requestedMw > offeredMw) ({ price, margin } = fill(counted, offeredMw));
  else if (offeredMw > 0) {
    price = reservePrice;
    for (const entry of counted) accept(entry, entry.volumeMw);
  }

  const allocatedMw = totalOf(counted, 'acceptedMw');
  assert(allocatedMw <= offeredMw, 'no more is allocated than was offered');
  return {
    price: price === null ? null : formatMoney(new Decimal(price)),
    requestedMw,
    allocatedMw,
    allocations: byParticipant(counted.filter(({ acceptedMw }) => acceptedMw > 0)).map(
      ([participant, own]) => ({ participant, volumeMw: totalOf(own, 'acceptedMw') }),
    ),
    working: {
      clause: CLAUSE,
      bids: entries.map(({ outcome, acceptedMw }) => ({ outcome, acceptedMw })),
      margin,
      unsoldMw: offeredMw - allocatedMw,
    },
  };
}
