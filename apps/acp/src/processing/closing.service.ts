import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import type { ClearedTrade, TradeAuctionResult } from '#clearing';
import { isBefore, Refusal } from '#domain';
import type { Fault, ScheduledTrade } from '#domain';
import type { Draft, Write } from '#platform';
import { staffViewOf } from '../auctions/auction-views';
import type { Auction } from '../auctions/auction.dto';
import type { AuctionState, StoredLot } from '../auctions/auction.entity';
import { AuctionsService } from '../auctions/auctions.service';
import type { AuctionAt } from '../auctions/lifecycle';
import { resultsDueAt } from '../auctions/timing';
import { publish } from '../publication/publish';
import { followTrades, formTrades } from '../trades/trade-changes';
import { currentClearing } from './clearing.entity';
import type { Close } from './processing.dto';

/** Procurement Framework 6.6. */
function latenessFaults({ auction, now }: AuctionAt, draft: Draft<Close>): Fault[] {
  const due = auction.gateClosure && resultsDueAt(auction.gateClosure);
  const over = auction.lots.find(({ end }) => !isBefore(now, end));
  const cause =
    due && isBefore(due, now)
      ? `results were due at ${due}`
      : over && `delivery of lot ${over.number} ended at ${over.end}`;
  if (!cause || draft.has('reason')) return [];
  return [{ path: 'reason', code: 'required', message: `is required, as ${cause}` }];
}

function withResult(lot: StoredLot, { lots, trades }: TradeAuctionResult): StoredLot {
  const cleared = lots.find(({ number }) => number === lot.number);
  assert(cleared, `Lot ${lot.number} is missing from the result`);
  const volumesMw: Record<string, number> = {};
  for (const { interconnector, volumeMw } of trades.filter((trade) => trade.lot === lot.number)) {
    volumesMw[interconnector] = (volumesMw[interconnector] ?? 0) + volumeMw;
  }
  const { number, ...figures } = cleared;
  return { ...lot, result: { ...figures, volumesMw } };
}

function schedule(
  { id: auction, test, lots }: AuctionState,
  trades: readonly ClearedTrade[],
): ScheduledTrade[] {
  return lots.flatMap(({ number, direction, start, end, defaultPrice }) =>
    trades
      .filter(({ lot }) => lot === number)
      .map((trade, index) => {
        const id = `${auction}-${number}-${index + 1}`;
        return { id, auction, ...trade, direction, start, end, defaultPrice, test };
      }),
  );
}

@Injectable()
export class ClosingService {
  constructor(private readonly auctions: AuctionsService) {}

  /** Procurement Framework 6.38-6.43. This transaction's commit is the acknowledgement of 6.40. */
  async close(write: Write, id: string, draft: Draft<Close>): Promise<Auction> {
    const at = await this.auctions.holdFor('close it', write, id);
    const { number, auctionCase, result } = await currentClearing(write.manager, at.auction);
    const { reason, clearing = number } = draft.accept(latenessFaults(at, draft));
    if (clearing !== number) {
      throw new Refusal(
        'clearing-superseded',
        `The latest clearing is ${number}, not ${clearing}.`,
      );
    }

    const closed = await this.auctions.update(write, at, {
      state: 'closed',
      endedAt: at.now,
      endReason: reason ?? null,
      lots: at.auction.lots.map((lot) => withResult(lot, result)),
    });
    const trades = schedule(at.auction, result.trades);
    await publish(write, closed, 'Closed');

    if (reason) write.record('auction.reason-recorded', { auction: id, for: 'close', reason });
    // Trades come first, so that a client that hears of the close has all of its own.
    await formTrades(write, trades, at.now);
    await followTrades(write, trades, at.now);
    const { test, seed } = at.auction;
    write.record(
      'auction.closed',
      { auction: id, test, seed, lots: result.lots },
      { also: 'participants', detail: { case: auctionCase } },
    );
    return staffViewOf(closed);
  }
}
