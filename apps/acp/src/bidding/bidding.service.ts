import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { assertInTime, assertMayBid, complianceFaults, nonCompliant } from '#clearing';
import { inWholeMw } from '#clearing';
import type { Bid } from '#domain';
import { Draft, type Write } from '#platform';
import { AuctionRecord } from '../auctions/auction.entity';
import { AuctionsService } from '../auctions/auctions.service';
import { statusOf } from '../auctions/lifecycle';
import { loadSettings } from '../settings/settings.entity';
import { Submission, type Acknowledgement, type BidSet, type Submitter } from './bid.dto';
import { holdBidder, SealedSets, submittersOf } from './sealed-sets';
import type { AdmittedSet } from './sealed-sets';
import { setOf } from './submission.entity';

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
    assertInTime({ ...at.auction, status: statusOf(at) }, at.now, draft.sound.bids?.length === 0);

    const rules = { lots: at.auction.lots, settings: await loadSettings(manager), participant };
    const { bids } = draft.accept(complianceFaults(draft.sound.bids ?? [], rules), nonCompliant);
    return {
      auction: id,
      participant: code,
      receivedAt: at.now,
      channel: 'platform',
      isWithdrawal: statusOf(at) === 'processing',
      bids: bids.map(inWholeMw),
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
