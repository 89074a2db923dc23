import { Injectable } from '@nestjs/common';
import { clearTradeAuction, tradeAuctionCaseOf } from '#clearing';
import { insertRows, Mailboxes, type Write } from '#platform';
import { AuctionsService } from '../auctions/auctions.service';
import type { AuctionAt } from '../auctions/lifecycle';
import { standingSubmissions } from '../bidding/submission.entity';
import { assertMailRead } from '../fallback/mailboxes/mailbox-state';
import { ClearingRecord } from './clearing.entity';
import type { ProvisionalResult } from './processing.dto';

@Injectable()
export class ClearingService {
  constructor(
    private readonly auctions: AuctionsService,
    private readonly mailboxes: Mailboxes,
  ) {}

  /** Procurement Framework 6.29-6.33. */
  async clear(write: Write, id: string): Promise<ProvisionalResult> {
    const at = await this.auctions.holdFor('clear it', write, id);
    await assertMailRead(write.manager, this.mailboxes, at.auction);
    const { number, result } = await this.run(write, at);
    return { clearing: number, ...result };
  }

  /** Clears an auction that is held. */
  async run(write: Write, at: AuctionAt): Promise<ClearingRecord> {
    const { manager } = write;
    const { id, revision } = at.auction;
    const auctionCase = tradeAuctionCaseOf(at.auction, await standingSubmissions(manager, id));
    const result = clearTradeAuction(auctionCase);
    const number = (await manager.countBy(ClearingRecord, { auction: id })) + 1;
    const clearing = { auction: id, number, revision, clearedAt: at.now, auctionCase, result };
    await insertRows(manager, ClearingRecord, [clearing]);
    await this.auctions.update(write, at, { unsealed: true });
    write.record('auction.cleared', { auction: id, clearing: number });
    return clearing;
  }
}
