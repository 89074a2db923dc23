import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { isBefore, Refusal, type Bid } from '#domain';
import { Draft, type Write } from '#platform';
import { AuctionRecord } from '../auctions/auction.entity';
import { AuctionsService } from '../auctions/auctions.service';
import { statusOf, type AuctionAt } from '../auctions/lifecycle';
import { withdrawalOpensAt } from '../auctions/timing';
import { loadSettings } from '../settings/settings.entity';
import { Submission, type Acknowledgement, type BidSet, type Submitter } from './bid.dto';
import { complianceFaults } from './compliance';
import { assertMayBid, holdBidder, nonCompliant, SealedSets, submittersOf } from './sealed-sets';
import type { AdmittedSet } from './sealed-sets';
import { setOf } from './submission.entity';

/** Procurement Framework 6.24 and 6.35: after the deadline, only a delay lets bids be withdrawn. */
function assertInTime(at: AuctionAt, isCancelling: boolean): void {
  const { id, bidDeadline } = at.auction;
  const status = statusOf(at);
  if (status === 'open') return;
  if (status === 'cancelled' && isBefore(at.now, bidDeadline)) {
    throw new Refusal('auction-cancelled', `Auction ${id} is cancelled.`);
  }
  const withdrawal = withdrawalOpensAt(bidDeadline);
  if (status === 'processing' && isCancelling && !isBefore(at.now, withdrawal)) return;
  const outlook =
    status === 'processing'
      ? `Your previous set stands, and may be withdrawn from ${withdrawal}.`
      : `The auction is ${status}.`;
  throw new Refusal('deadline-passed', `The Bid Deadline was ${bidDeadline}. ${outlook}`);
}

@Injectable()
export class BiddingService {
  constructor(
    private readonly database: DataSource,
    private readonly auctions: AuctionsService,
    private readonly sets: SealedSets,
  ) {}

  /** Every check of a submission. It stores nothing. */
  async admit(
    manager: EntityManager,
    id: string,
    code: string,
    draft: Draft<Submission>,
  ): Promise<AdmittedSet<Bid>> {
    const participant = await holdBidder(manager, id, code);
    const at = await this.auctions.read(id, manager);
    assertMayBid(participant, at.auction.test);
    assertInTime(at, draft.sound.bids?.length === 0);

    const rules = { lots: at.auction.lots, settings: await loadSettings(manager), participant };
    const { bids } = draft.accept(complianceFaults(draft.sound.bids ?? [], rules), nonCompliant);
    return {
      auction: id,
      participant: code,
      receivedAt: at.now,
      channel: 'platform',
      isWithdrawal: statusOf(at) === 'processing',
      bids: bids.map(({ type, volumeMw, interconnectors, start, end, price }) => ({
        type,
        volumeMw: Math.floor(volumeMw),
        interconnectors,
        start,
        end,
        price,
      })),
    };
  }

  /** Replaces a participant's whole set, or refuses all of it (Procurement Framework 6.23). */
  async submit(
    write: Write,
    id: string,
    code: string,
    draft: Draft<Submission>,
  ): Promise<Acknowledgement> {
    const { manager } = write;
    const set = await this.admit(manager, id, code, draft);
    if (set.isWithdrawal && (await setOf(manager, id, code)).bids.length > 0) {
      // Others may be withdrawing too, under the same shared lock, so the database does the sum.
      await manager.increment(AuctionRecord, { id }, 'revision', 1);
    }
    return this.sets.keep(write, set);
  }

  cancel(write: Write, id: string, code: string): Promise<Acknowledgement> {
    return this.submit(write, id, code, new Draft(Submission, { bids: [] }));
  }

  async currentSet(id: string, code: string): Promise<BidSet> {
    await this.auctions.read(id);
    return setOf(this.database.manager, id, code);
  }

  async submitters(id: string): Promise<Submitter[]> {
    await this.auctions.read(id);
    return submittersOf(this.database.manager, id);
  }
}
