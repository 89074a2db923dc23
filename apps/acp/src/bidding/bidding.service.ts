import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { isBefore, organisationOfParticipant, Refusal, summariseFaults } from '#domain';
import type { Bid, Fault } from '#domain';
import { Draft, insertRows, jsonSha256, Signer, type Write } from '#platform';
import { AuctionRecord } from '../auctions/auction.entity';
import { AuctionsService } from '../auctions/auctions.service';
import { statusOf, type AuctionAt } from '../auctions/lifecycle';
import { withdrawalOpensAt } from '../auctions/timing';
import { holdParticipant } from '../participants/participant.entity';
import { loadSettings } from '../settings/settings.entity';
import { Submission, type Acknowledgement, type BidSet, type Submitter } from './bid.dto';
import { complianceFaults } from './compliance';
import { setOf, standingSubmissions, SubmissionRecord } from './submission.entity';

function nonCompliant(faults: readonly Fault[]): Refusal {
  const detail = `Nothing was accepted, and your previous set stands: ${summariseFaults(faults)}.`;
  return new Refusal('non-compliant', detail, faults);
}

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
    private readonly signer: Signer,
  ) {}

  /** Replaces a participant's whole set, or refuses all of it (Procurement Framework 6.23). */
  async submit(
    write: Write,
    id: string,
    code: string,
    draft: Draft<Submission>,
  ): Promise<Acknowledgement> {
    const { manager } = write;
    await this.auctions.lock(manager, id, 'shared');
    const participant = await holdParticipant(manager, code);
    const at = await this.auctions.read(id, manager);
    if (participant.status === 'suspended') {
      throw new Refusal('suspended', `${code} is suspended, and may not bid until reinstated.`);
    }
    if (participant.status !== 'registered' && !at.auction.test) {
      throw new Refusal(
        'not-registered',
        `${code} may bid only in test auctions until registered.`,
      );
    }
    assertInTime(at, draft.sound.bids?.length === 0);

    const rules = { lots: at.auction.lots, settings: await loadSettings(manager), participant };
    const { bids } = draft.accept(complianceFaults(draft.sound.bids ?? [], rules), nonCompliant);
    const whole = bids.map(({ type, volumeMw, interconnectors, start, end, price }) => ({
      type,
      volumeMw: Math.floor(volumeMw),
      interconnectors,
      start,
      end,
      price,
    }));
    return this.acknowledge(write, at, code, whole);
  }

  cancel(write: Write, id: string, code: string): Promise<Acknowledgement> {
    return this.submit(write, id, code, new Draft(Submission, { bids: [] }));
  }

  async currentSet(id: string, code: string): Promise<BidSet> {
    await this.auctions.read(id);
    return setOf(this.database.manager, id, code);
  }

  /** Who has submitted, and nothing of what (Procurement Framework 9.1). */
  async submitters(id: string): Promise<Submitter[]> {
    await this.auctions.read(id);
    const submissions = await standingSubmissions(this.database.manager, id);
    return submissions.map(({ participant, version, receivedAt, bids }) => ({
      participant,
      version,
      receivedAt,
      hasBids: bids.length > 0,
    }));
  }

  private async acknowledge(
    write: Write,
    at: AuctionAt,
    participant: string,
    bids: Bid[],
  ): Promise<Acknowledgement> {
    const [auction, receivedAt, id] = [at.auction.id, at.now, randomUUID()];
    const previous = await setOf(write.manager, auction, participant);
    const version = previous.version + 1;
    const change = { auction, participant, version };
    await insertRows(write.manager, SubmissionRecord, [{ ...change, id, receivedAt, bids }]);

    const isWithdrawal = statusOf(at) === 'processing';
    if (isWithdrawal && previous.bids.length > 0) {
      // Others may be withdrawing too, under the same shared lock, so the database does the sum.
      await write.manager.increment(AuctionRecord, { id: auction }, 'revision', 1);
    }
    const ending = isWithdrawal ? 'bids.withdrawn' : 'bids.cancelled';
    const also = organisationOfParticipant(participant);
    write.record(bids.length > 0 ? 'bids.submitted' : ending, change, { also });

    const receipt = this.signer.sign({ ...change, receivedAt, bidsSha256: jsonSha256(bids) });
    return { status: 'positive', submissionId: id, version, receivedAt, bids, receipt };
  }
}
