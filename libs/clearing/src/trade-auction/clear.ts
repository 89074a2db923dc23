import assert from 'node:assert/strict';
import { Decimal, formatMoney, penceOf, type LotResult } from '#domain';
import type { CaseLot, TradeAuctionCase } from './case';
import { LimitLedger } from './limit-ledger';
import { LotFilling } from './lot-filling';
import { inMeritOrder, type Entry } from './merit-order';
import { qualifies } from './qualification';
import type { ClearedTrade, TradeAuctionResult } from './result';

/** Procurement Framework 6.32. */
function inPriorityOrder(lots: readonly CaseLot[]): CaseLot[] {
  const priorityOf = (lot: CaseLot): number => lot.priority ?? lot.number;
  return lots.toSorted((a, b) => priorityOf(a) - priorityOf(b) || a.number - b.number);
}

function totalMw(items: readonly { volumeMw: number }[]): number {
  return items.reduce((total, { volumeMw }) => total + volumeMw, 0);
}

/** The trades are in the order made. */
export function lotResultOf(
  lot: CaseLot,
  totalBidMw: number,
  trades: readonly ClearedTrade[],
): LotResult {
  const clearedMw = totalMw(trades);
  assert(clearedMw <= lot.volumeMw, `Lot ${lot.number} cleared more than its volume`);
  const pence = trades.reduce(
    (total, { price, volumeMw }) => total + BigInt(penceOf(price)) * BigInt(volumeMw),
    0n,
  );
  return {
    number: lot.number,
    clearedMw,
    totalBidMw,
    bestPrice: trades[0]?.price ?? null,
    clearingPrice: trades.at(-1)?.price ?? null,
    vwaPrice: clearedMw > 0 ? formatMoney(new Decimal(String(pence)).div(100 * clearedMw)) : null,
  };
}

/** Clears a trade auction in merit order, pay as bid. The case must have been parsed. */
export function clearTradeAuction(auction: TradeAuctionCase): TradeAuctionResult {
  const entries: Entry[] = auction.bids.map((bid) => ({
    bid,
    pence: penceOf(bid.price),
    leftMw: bid.volumeMw,
  }));
  const ledgers = (auction.limits ?? []).map((limit) => new LimitLedger(limit));

  const cleared = inPriorityOrder(auction.lots).map((lot) => {
    const qualified = entries.filter(({ bid }) => qualifies(bid, lot));
    const filling = new LotFilling(
      lot,
      ledgers.flatMap((ledger) => ledger.roomFor(lot) ?? []),
    );
    const bids = inMeritOrder(auction.seed, lot, qualified).map((entry) => filling.consider(entry));
    for (const ledger of ledgers) ledger.record(lot, filling.trades);
    const result = lotResultOf(lot, totalMw(qualified.map(({ bid }) => bid)), filling.trades);
    return { result, trades: filling.trades, working: { number: lot.number, bids } };
  });

  const trades = cleared.flatMap((lot) => lot.trades);
  const limits = ledgers.map((ledger) => ({ maxMw: ledger.limit.maxMw, peakMw: ledger.peakMw() }));
  const takenMw = entries.reduce((total, { bid, leftMw }) => total + bid.volumeMw - leftMw, 0);
  assert.equal(totalMw(trades), takenMw, 'The trades differ from the volume taken from bids');
  assert(
    limits.every(({ maxMw, peakMw }) => peakMw <= maxMw),
    'A limit was exceeded',
  );

  return {
    lots: cleared.map(({ result }) => result).sort((a, b) => a.number - b.number),
    trades,
    working: {
      clause: 'Procurement Framework 6.29-6.33',
      lots: cleared.map(({ working }) => working),
      limits,
      notQualified: auction.bids
        .filter((bid) => !auction.lots.some((lot) => qualifies(bid, lot)))
        .map(({ id }) => id),
    },
  };
}
