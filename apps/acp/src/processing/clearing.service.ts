import { Injectable } from '@nestjs/common';
import { clearTradeAuction, type TradeAuctionCase } from '#clearing';
import { insertRows, type Write } from '#platform';
import type { AuctionState } from '../auctions/auction.entity';
import { AuctionsService } from '../auctions/auctions.service';
import { standingSubmissions, type SubmissionRecord } from '../bidding/submission.entity';
import { ClearingRecord } from './clearing.entity';
import type { ProvisionalResult } from './processing.dto';

function caseOf(auction: AuctionState, submissions: SubmissionRecord[]): TradeAuctionCase {
  return {
    kind: 'trade-auction',
    seed: auction.seed,
    lots: auction.lots.map((lot) => {
      const { number, direction, volumeMw, interconnectors, start, end } = lot;
      const terms = {
        priority: lot.priority ?? undefined,
        reservePrice: lot.reservePrice ?? undefined,
      };
      return { number, direction, volumeMw, interconnectors, start, end, ...terms };
    }),
    limits: auction.limits,
    bids: submissions.flatMap(({ participant, bids }) =>
      bids.map((bid, index) => ({ id: `${participant}:${index + 1}`, participant, ...bid })),
    ),
  };
}

@Injectable()
export class ClearingService {
  constructor(private readonly auctions: AuctionsService) {}

  /** Procurement Framework 6.29-6.33. */
  async clear(write: Write, id: string): Promise<ProvisionalResult> {
    const { manager } = write;
    const at = await this.auctions.holdFor('clear it', write, id);
    const auctionCase = caseOf(at.auction, await standingSubmissions(manager, id));
    const result = clearTradeAuction(auctionCase);
    const number = (await manager.countBy(ClearingRecord, { auction: id })) + 1;
    const { revision } = at.auction;
    await insertRows(manager, ClearingRecord, [
      { auction: id, number, revision, clearedAt: at.now, auctionCase, result },
    ]);
    await this.auctions.update(write, at, { unsealed: true });
    write.record('auction.cleared', { auction: id, clearing: number });
    return { clearing: number, ...result };
  }
}
