import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import { isBefore, organisationOfParticipant, Refusal } from '#domain';
import type { Write } from '#platform';
import { Allocations } from '../../rights';
import { AuctionBook, auctionsDuring, changeAuction, viewOf } from '../auctions/auction-book';
import type { CapacityAuction, CapacityCancellation } from '../auctions/auction.dto';
import { offerOf } from '../auctions/capacity-auction.entity';
import { statusOf, type CapacityAuctionAt } from '../auctions/lifecycle';
import { Offers } from '../auctions/offers';
import { isLongTerm } from '../auctions/periods';
import { releaseCredit } from '../credit/credit-position';
import { holdCorridor } from '../planning/plan.entity';
import { awardsOf } from './provisional-result';
import { clearingOf, ContestationRecord } from './result.entity';

/** Ends a capacity auction, either way. */
@Injectable()
export class EndingService {
  constructor(
    private readonly book: AuctionBook,
    private readonly offers: Offers,
    private readonly allocations: Allocations,
  ) {}

  async finalise(write: Write, id: string): Promise<CapacityAuction> {
    const at = await this.book.holdFor('finalise it', write, id);
    const { auction, now } = at;
    const { results, contestationEnds } = auction;
    assert(results && contestationEnds, 'A provisional auction has a result');
    if (isBefore(now, contestationEnds)) {
      throw new Refusal('too-early', `The result may be contested until ${contestationEnds}.`);
    }
    await holdCorridor(write.manager, auction);
    const { bidders, evidence } = await clearingOf(write.manager, auction);
    const [offer, awards] = [offerOf(auction), awardsOf(auction, bidders)];
    for (const award of awards) {
      write.record('capacity.awarded', award, {
        also: organisationOfParticipant(award.participant),
      });
    }
    await this.allocations.grant(write, offer, awards);
    const telling = { also: 'participants', detail: { cases: evidence.case } } as const;
    write.record('capacity-auction.final', { ...offer, units: results }, telling);
    return this.ended(write, await changeAuction(write, at, { state: 'final', endedAt: now }));
  }

  async cancel(
    write: Write,
    id: string,
    { reason, rerun }: CapacityCancellation,
  ): Promise<CapacityAuction> {
    const { manager } = write;
    const at = await this.book.holdFor('cancel it', write, id);
    const { auction, now } = at;
    await holdCorridor(manager, auction);
    if (auction.returnedMw > 0) await this.allocations.giveBack(write, offerOf(auction));
    await releaseCredit(manager, id);
    await manager.update(
      ContestationRecord,
      { auction: id, status: 'open' },
      { status: 'lapsed', answer: 'The auction was cancelled.', decided: { by: null, at: now } },
    );
    const cancelled = await changeAuction(write, at, {
      ...{ state: 'cancelled', endedAt: now, endReason: reason },
      ...{ results: null, contestationEnds: null, openContestations: 0 },
    });
    const notice = { ...offerOf(auction), reason };
    write.record('capacity-auction.cancelled', notice, { also: 'participants' });
    // An ordinary auction that is withdrawn before it opens can still be replaced.
    const isReplaced = rerun ?? (!auction.fallback && statusOf(at) === 'announced');
    if (auction.product === 'day-ahead' && !isReplaced) await this.leaveDayUnsold(write, at);
    return this.ended(write, cancelled);
  }

  /** Annex 11.2, unless another auction sells the day. */
  private async leaveDayUnsold(write: Write, { auction }: CapacityAuctionAt): Promise<void> {
    const others = await auctionsDuring(write.manager, auction, auction, { product: 'day-ahead' });
    const { interconnector, direction, period } = auction;
    if (others.length > 0) return;
    await this.allocations.fallbackCancelled(write, { interconnector, direction }, period);
  }

  private async ended(write: Write, at: CapacityAuctionAt): Promise<CapacityAuction> {
    if (isLongTerm(at.auction.product)) await this.offers.reviseAnnounced(write, at.auction);
    return viewOf(at);
  }
}
