import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import { awardsOf, resultsDueAt, type TradeAuctionResult } from '#clearing';
import { isBefore, Refusal } from '#domain';
import type { Fault, Instant } from '#domain';
import type { Draft, Write } from '#platform';
import { staffViewOf } from '../auctions/auction-views';
import type { Auction } from '../auctions/auction.dto';
import { finalResultOf, runsByEmail, type StoredLot } from '../auctions/auction.entity';
import { AuctionsService } from '../auctions/auctions.service';
import type { AuctionAt } from '../auctions/lifecycle';
import { awaitConfirmation } from '../fallback/confirmation/awards';
import { publish } from '../publication/publish';
import { followTrades, formTrades } from '../trades/trade-changes';
import { currentClearing, type ClearingRecord } from './clearing.entity';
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
  return { ...lot, result: finalResultOf(cleared, trades) };
}

@Injectable()
export class ClosingService {
  constructor(private readonly auctions: AuctionsService) {}

  /** Procurement Framework 6.38-6.43. This transaction's commit is the acknowledgement of 6.40. */
  async close(write: Write, id: string, draft: Draft<Close>): Promise<Auction> {
    const at = await this.auctions.holdFor('close it', write, id);
    const current = await currentClearing(write.manager, at.auction);
    const { number } = current;
    const { reason, clearing = number } = draft.accept(latenessFaults(at, draft));
    if (clearing !== number) {
      throw new Refusal(
        'clearing-superseded',
        `The latest clearing is ${number}, not ${clearing}.`,
      );
    }
    if (reason) write.record('auction.reason-recorded', { auction: id, for: 'close', reason });
    return staffViewOf(await this.conclude(write, at, current, { endedAt: at.now, reason }));
  }

  /** Makes a clearing of an auction that is held final. */
  async conclude(
    write: Write,
    at: AuctionAt,
    { auctionCase, result }: ClearingRecord,
    { endedAt, reason }: { endedAt: Instant; reason?: string },
  ): Promise<AuctionAt> {
    const closed = await this.auctions.update(write, at, {
      state: 'closed',
      endedAt,
      endReason: reason ?? null,
      lots: at.auction.lots.map((lot) => withResult(lot, result)),
    });
    const trades = awardsOf(at.auction, result.trades);
    // Trades come first, so that a client that hears of the close has all of its own.
    if (runsByEmail(at.auction)) {
      await awaitConfirmation(write, closed, trades);
    } else {
      await publish(write, closed, 'Closed');
      await formTrades(write, trades, at.now);
      await followTrades(write, trades, at.now);
    }
    const { id, test, seed } = at.auction;
    write.record(
      'auction.closed',
      { auction: id, test, seed, lots: result.lots },
      { also: 'participants', detail: { case: auctionCase } },
    );
    return closed;
  }
}
