import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Decimal, formatMoney, penceOf, Refusal, sum } from '#domain';
import { Draft, type Write } from '#platform';
import type { Submitter } from '../../bidding/bid.dto';
import { assertMayBid, holdBidder, nonCompliant, SealedSets } from '../../bidding/sealed-sets';
import { submittersOf } from '../../bidding/sealed-sets';
import { setOf } from '../../bidding/submission.entity';
import { ParticipantRecord } from '../../participants/participant.entity';
import { loadSettings } from '../../settings/settings.entity';
import { AuctionBook } from '../auctions/auction-book';
import { assertMay, type CapacityAuctionAt } from '../auctions/lifecycle';
import { Offers } from '../auctions/offers';
import { creditLimitOf, openExposuresOf } from '../credit/credit-position';
import { exposureOf } from '../credit/exposure';
import { CapacitySubmission } from './bid.dto';
import type { CapacityAcknowledgement, CapacityBid, CapacityBidCheck } from './bid.dto';
import type {
  CapacityBidSet,
  CheckedCapacityBids,
  StandingCapacityAcknowledgement,
} from './bid.dto';
import { bidsInUnits, complianceFaults } from './compliance';
import { defaultBidsIn } from './default-bids';

export function assertRegisteredFor(participant: ParticipantRecord, link: string): void {
  if (participant.interconnectors.includes(link)) return;
  throw new Refusal('not-registered', `${participant.code} is not registered for ${link}.`);
}

@Injectable()
export class CapacityBiddingService {
  constructor(
    private readonly database: DataSource,
    private readonly book: AuctionBook,
    private readonly offers: Offers,
    private readonly sets: SealedSets,
  ) {}

  /** Replaces a participant's whole set, or refuses all of it. */
  async submit(
    write: Write,
    id: string,
    participant: string,
    draft: Draft<CapacitySubmission>,
  ): Promise<CapacityAcknowledgement> {
    const at = await this.enter(write, id, participant);
    const checked = await this.judge(write, at, participant, draft);
    const set = { auction: id, participant, receivedAt: at.now, bids: checked.bids };
    return { ...(await this.sets.keep(write, { ...set, channel: 'platform' })), ...checked };
  }

  cancel(write: Write, id: string, participant: string): Promise<CapacityAcknowledgement> {
    return this.submit(write, id, participant, new Draft(CapacitySubmission, { bids: [] }));
  }

  /** Every check of a submission. It keeps no bids. */
  async check(
    write: Write,
    id: string,
    participant: string,
    draft: Draft<CapacitySubmission>,
  ): Promise<CapacityBidCheck> {
    const at = await this.enter(write, id, participant);
    return { status: 'compliant', ...(await this.judge(write, at, participant, draft)) };
  }

  async currentSet(id: string, code: string): Promise<CapacityBidSet> {
    const { manager } = this.database;
    const { auction } = await this.book.read(id);
    const set = await setOf<CapacityBid>(manager, id, code);
    const participants = set.version > 0 ? [] : await manager.findBy(ParticipantRecord, { code });
    const defaults = await defaultBidsIn(manager, auction, participants);
    return { ...set, defaultBids: defaults.get(code) ?? [] };
  }

  async acknowledgement(id: string, code: string): Promise<StandingCapacityAcknowledgement> {
    await this.book.read(id);
    return this.sets.standing<CapacityBid>(this.database.manager, id, code);
  }

  async submitters(id: string): Promise<Submitter[]> {
    await this.book.read(id);
    return submittersOf(this.database.manager, id);
  }

  /** Takes a submission's locks, and refuses one that may not be made whatever it holds. */
  private async enter(write: Write, id: string, code: string): Promise<CapacityAuctionAt> {
    const participant = await holdBidder(write.manager, id, code);
    const at = await this.book.read(id, write.manager);
    assertMayBid(participant);
    assertRegisteredFor(participant, at.auction.interconnector);
    assertMay('bid', at);
    return this.offers.fix(write, at);
  }

  private async judge(
    { manager }: Write,
    { auction, now }: CapacityAuctionAt,
    code: string,
    draft: Draft<CapacitySubmission>,
  ): Promise<CheckedCapacityBids> {
    const { maxBidsPerLot } = await loadSettings(manager);
    const faults = complianceFaults(draft.sound.bids ?? [], auction.units, maxBidsPerLot).filter(
      // A time that cannot be read is not also missing.
      ({ path }) => !draft.faults.some((fault) => path === fault.path),
    );
    const bids = bidsInUnits(draft.accept(faults, nonCompliant).bids, auction.units);

    const exposure = exposureOf(bids, auction);
    const limit = await creditLimitOf(manager, code, now);
    const others = await openExposuresOf(manager, code, auction.id);
    const elsewhere = sum(others.map((other) => other.exposure));
    const warnings = creditWarnings(exposure, elsewhere, limit);
    if (bids.some(({ price }) => penceOf(price) < penceOf(auction.reservePrice))) {
      warnings.push(`Bids below the reserve price of €${auction.reservePrice} will be ignored.`);
    }
    return { bids, exposure: formatMoney(exposure), creditLimit: formatMoney(limit), warnings };
  }
}

function creditWarnings(exposure: Decimal, elsewhere: Decimal, limit: Decimal): string[] {
  if (exposure.isZero() || exposure.plus(elsewhere).lte(limit)) return [];
  const owed = `These bids could owe €${formatMoney(exposure)}`;
  const covered = `your credit limit is €${formatMoney(limit)}`;
  return [
    exposure.gt(limit)
      ? `${owed}, and ${covered}. Unless it rises, the lowest-priced will be dropped at the close.`
      : `${owed}, and those in your other auctions €${formatMoney(elsewhere)}, but ${covered}. What you win in one lowers the limit for the next, where bids may then be dropped.`,
  ];
}
