import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { organisationOfParticipant, Refusal, type Instant } from '#domain';
import { jsonSha256, lock, queryOne, Signer, type LockMode, type Write } from '#platform';
import { holdParticipant, type ParticipantRecord } from '../participants/participant.entity';
import type { Acknowledgement, Submitter } from './bid.dto';
import { setOf, standingSubmissions, SubmissionRecord, type Channel } from './submission.entity';

export { assertMayBid, nonCompliant } from '#clearing';

/**
 * Submissions share this lock and staff's steps take it alone, and each reads the clock only once
 * it has it. A submission that beat the deadline has therefore committed before a clearing starts.
 */
export function lockAuction(manager: EntityManager, id: string, mode: LockMode): Promise<void> {
  return lock(manager, auctionLockOf(id), mode);
}

export function auctionLockOf(id: string): string {
  return `auction:${id}`;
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
    const [acknowledgement] = await this.keepAll(write.manager, [{ write, set }]);
    assert(acknowledgement, 'A set is unacknowledged');
    return acknowledgement;
  }

  /** No two may be of the same participant. */
  async keepAll<Item extends object>(
    manager: EntityManager,
    sets: readonly { write: Write; set: AdmittedSet<Item> }[],
  ): Promise<AcknowledgementOf<Item>[]> {
    return (await storeAll(manager, sets)).map(({ write, set, id, version }) => {
      const { auction, participant, receivedAt, bids } = set;
      const ending = set.isWithdrawal ? 'bids.withdrawn' : 'bids.cancelled';
      const also = organisationOfParticipant(participant);
      const channel = set.channel === 'platform' ? undefined : set.channel;
      const bidsSha256 = jsonSha256(bids);
      // It ties the stored set to the chain. The id, which staff never see, keeps it from being guessed.
      const detail = { submissionId: id, receivedAt, bidsSha256 };
      const change = { auction, participant, version };
      write.record(bids.length > 0 ? 'bids.submitted' : ending, change, { also, channel, detail });
      return this.acknowledge({ ...set, id, version }, bidsSha256);
    });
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

  private acknowledge<Item extends object>(
    set: AdmittedSet<Item> & { id: string; version: number },
    bidsSha256 = jsonSha256(set.bids),
  ): AcknowledgementOf<Item> {
    const { id, auction, participant, version, receivedAt, bids } = set;
    const claims = { auction, participant, version, receivedAt, bidsSha256 };
    const receipt = this.signer.sign(claims);
    return { status: 'positive', submissionId: id, version, receivedAt, bids, receipt };
  }
}

/** Stores each as its participant's next version. */
async function storeAll<Holder extends { set: AdmittedSet<object> }>(
  manager: EntityManager,
  holders: readonly Holder[],
): Promise<(Holder & { id: string; version: number })[]> {
  if (holders.length === 0) return [];
  const stored = holders.map((holder) => ({ ...holder, id: randomUUID() }));
  const { versions } = await queryOne<{ versions: Record<string, number> }>(
    manager,
    `WITH stored AS (
       INSERT INTO acp.submissions (auction, participant, id, received_at, channel, bids, version)
       SELECT *, 1 + coalesce((SELECT max(version) FROM acp.submissions
         WHERE auction = next.auction AND participant = next.participant), 0)
       FROM jsonb_to_recordset($1) AS next (auction text, participant text, id uuid,
         "receivedAt" timestamptz, channel text, bids jsonb)
       RETURNING id, version
     ) SELECT json_object_agg(id, version) AS versions FROM stored`,
    [JSON.stringify(stored.map(({ set, id }) => ({ ...set, id })))],
  );
  return stored.map((each) => ({
    ...each,
    version: versions[each.id] ?? assert.fail('A set is unstored'),
  }));
}

export async function storeNext(
  manager: EntityManager,
  set: AdmittedSet<object>,
): Promise<{ version: number }> {
  const [stored] = await storeAll(manager, [{ set }]);
  return stored ?? assert.fail('A set is unstored');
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
