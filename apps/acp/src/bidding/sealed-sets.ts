import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { organisationOfParticipant, Refusal, type Instant } from '#domain';
import { insertRows, jsonSha256, lock, Signer, type LockMode, type Write } from '#platform';
import { holdParticipant, type ParticipantRecord } from '../participants/participant.entity';
import type { Acknowledgement, Submitter } from './bid.dto';
import { setOf, standingSubmissions, SubmissionRecord, type Channel } from './submission.entity';

export { assertMayBid, nonCompliant } from '#clearing';

/**
 * Submissions share this lock and staff's steps take it alone, and each reads the clock only once
 * it has it. A submission that beat the deadline has therefore committed before a clearing starts.
 */
export function lockAuction(manager: EntityManager, id: string, mode: LockMode): Promise<void> {
  return lock(manager, `auction:${id}`, mode);
}

/** Takes a submission's locks, in the order that every other holder of both takes them. */
export async function holdBidder(
  manager: EntityManager,
  auction: string,
  code: string,
): Promise<ParticipantRecord> {
  await lockAuction(manager, auction, 'shared');
  return holdParticipant(manager, code);
}

/** A set that has passed its auction's checks, under the locks of `holdBidder`. */
export interface AdmittedSet<Item> {
  auction: string;
  participant: string;
  receivedAt: Instant;
  channel: Channel;
  bids: Item[];
  /** An empty set after the deadline. */
  isWithdrawal?: boolean;
}

export type AcknowledgementOf<Item> = Omit<Acknowledgement, 'bids'> & { bids: Item[] };

/** Keeps and acknowledges the sets of trade and capacity auctions alike. */
@Injectable()
export class SealedSets {
  constructor(private readonly signer: Signer) {}

  async keep<Item extends object>(
    write: Write,
    set: AdmittedSet<Item>,
  ): Promise<AcknowledgementOf<Item>> {
    const { auction, participant, bids } = set;
    const { id, version } = await storeNext(write.manager, set);
    const change = { auction, participant, version };
    const ending = set.isWithdrawal ? 'bids.withdrawn' : 'bids.cancelled';
    const also = organisationOfParticipant(participant);
    const channel = set.channel === 'platform' ? undefined : set.channel;
    const bidsSha256 = jsonSha256(bids);
    // It ties the stored set to the chain. The id, which staff never see, keeps it from being guessed.
    const detail = { submissionId: id, receivedAt: set.receivedAt, bidsSha256 };
    write.record(bids.length > 0 ? 'bids.submitted' : ending, change, { also, channel, detail });
    return this.acknowledge({ ...set, id, version }, bidsSha256);
  }

  /** The acknowledgement of the set that stands, for a bidder who has lost it. */
  async standing<Item extends object>(
    manager: EntityManager,
    auction: string,
    participant: string,
  ): Promise<AcknowledgementOf<Item> & { channel: Channel }> {
    const latest = await manager.findOne(SubmissionRecord<object>, {
      where: { auction, participant },
      order: { version: 'DESC' },
    });
    if (!latest)
      throw new Refusal('not-found', `You have submitted nothing in auction ${auction}.`);
    return { ...this.acknowledge(latest as SubmissionRecord<Item>), channel: latest.channel };
  }

  acknowledge<Item extends object>(
    set: Omit<AdmittedSet<Item>, 'channel'> & { id: string; version: number },
    bidsSha256 = jsonSha256(set.bids),
  ): AcknowledgementOf<Item> {
    const { id, auction, participant, version, receivedAt, bids } = set;
    const claims = { auction, participant, version, receivedAt, bidsSha256 };
    const receipt = this.signer.sign(claims);
    return { status: 'positive', submissionId: id, version, receivedAt, bids, receipt };
  }
}

export async function storeNext(
  manager: EntityManager,
  { auction, participant, receivedAt, channel, bids }: AdmittedSet<object>,
): Promise<{ id: string; version: number }> {
  const previous = await setOf(manager, auction, participant);
  const next = { id: randomUUID(), version: previous.version + 1 };
  const row = { auction, participant, receivedAt, channel, bids, ...next };
  await insertRows(manager, SubmissionRecord<object>, [row]);
  return next;
}

/** Takes a participant's bids out of an auction that is held. Says whether it had any. */
export async function removeSet(
  write: Write,
  auction: string,
  participant: string,
  receivedAt: Instant,
): Promise<boolean> {
  if ((await setOf(write.manager, auction, participant)).bids.length === 0) return false;
  const empty = { auction, participant, receivedAt, channel: 'platform' as const, bids: [] };
  const { version } = await storeNext(write.manager, empty);
  const also = organisationOfParticipant(participant);
  write.record('bids.removed', { auction, participant, version }, { also });
  return true;
}

/** Who has submitted, and nothing of what (Procurement Framework 9.1). */
export async function submittersOf(manager: EntityManager, auction: string): Promise<Submitter[]> {
  const submissions = await standingSubmissions(manager, auction);
  return submissions.map(({ participant, version, receivedAt, channel, bids }) => ({
    participant,
    version,
    receivedAt,
    channel,
    hasBids: bids.length > 0,
  }));
}
