import assert from 'node:assert/strict';
import { Decimal, formatMoney, type LotResult } from '#domain';
import { BidBook } from './bid-book';
import type { CaseLot, TradeAuctionCase } from './case';
import { LimitLedger } from './limit-ledger';
import { LotFilling } from './lot-filling';
import { inMeritOrder } from './merit-order';
import { hourlyPenceOf } from './pence';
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
  const pence = hourlyPenceOf(trades);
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
  const book = new BidBook(auction.lots, auction.bids);
  const ledgers = (auction.limits ?? []).map((limit) => new LimitLedger(limit));

  const cleared = inPriorityOrder(auction.lots).map((lot) => {
    const qualified = book.qualifiedFor(lot);
    const filling = new LotFilling(
      book,
      lot,
      ledgers.flatMap((ledger) => ledger.roomFor(lot) ?? []),
    );
    const bids = filling.fill(inMeritOrder(auction.seed, book, qualified));
    for (const ledger of ledgers) ledger.record(lot, filling.links);
    const result = lotResultOf(lot, qualified.totalMw, filling.trades);
    return { result, trades: filling.trades, working: { number: lot.number, bids } };
  });

  const trades: ClearedTrade[] = [];
  // `flatMap` is slow on long lists.
  for (const lot of cleared) for (const trade of lot.trades) trades.push(trade);
  const limits = ledgers.map((ledger) => ({ maxMw: ledger.limit.maxMw, peakMw: ledger.peakMw() }));
  assert.equal(
    totalMw(trades),
    book.takenMw(),
    'The trades differ from the volume taken from bids',
  );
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
      notQualified: book.notQualified,
    },
  };
}
