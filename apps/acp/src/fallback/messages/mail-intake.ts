import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, LessThanOrEqual, MoreThan, Not, type EntityManager } from 'typeorm';
import { organisationOfParticipant, plusMinutes, sha256, type Events } from '#domain';
import { answerLetter, confirmedLetter, decideMessage, DKIM_DNS_FORMAT, dnsLookup } from '#formats';
import { isAnswered, screenMessage, unknownAuction } from '#formats';
import type { Letter, Outcome } from '#formats';
import { Clock, insertRow, lock, Mailboxes, Outbox, StartError, WritePath } from '#platform';
import type { Write } from '#platform';
import { AuctionRecord } from '../../auctions/auction.entity';
import { confirmAwards } from '../confirmation/awards';
import { FallbackSets } from '../fallback-sets';
import type { Arrival } from '../mailboxes/mail-sources';
import { judgeArrival } from './judge-arrival';
import { marketForMail } from './mail-context';
import { MessageRecord, newMessage } from './message.entity';

const NOT_OURS: Outcome = {
  status: 'ignored',
  code: 'unknown-auction',
  detail: 'It names no auction that takes mail here.',
};
const LOOP_MEMORY_MINUTES = 60;

export interface Effect {
  outcome: Outcome;
  letter?: Letter;
}

export function messageNoticeOf(message: MessageRecord): Events['fallback.mail-read'] {
  const { position, auction, participant, status } = message;
  return { message: position, auction, participant, status };
}

/** Taken before any auction's lock. It is what makes a message count once. */
export function holdMail(manager: EntityManager): Promise<void> {
  return lock(manager, 'fallback-mail');
}

function dnsSetting(): string | undefined {
  const setting = process.env.TIELINE_DKIM_DNS;
  if (!dnsLookup(setting)) throw new StartError(`TIELINE_DKIM_DNS ${DKIM_DNS_FORMAT}.`);
  return setting;
}

/** Stores each message, and does what it asks, in one transaction with the answer. */
@Injectable()
export class MailIntake {
  private readonly dns = dnsSetting();

  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly writes: WritePath,
    private readonly mailboxes: Mailboxes,
    private readonly outbox: Outbox,
    private readonly sets: FallbackSets,
  ) {}

  async take({ mailbox, receivedAt, raw }: Arrival): Promise<void> {
    const copy = { mailbox: mailbox.name, sha256: sha256(raw), receivedAt };
    if (await this.database.manager.existsBy(MessageRecord, copy)) return;
    // Before the transaction, as it may wait for DNS.
    const context = {
      ...(await marketForMail(this.database.manager, this.mailboxes)),
      receivedAt,
      authservId: mailbox.authservId,
    };
    const judgement = await judgeArrival(raw, context, this.dns);
    await this.writes.run(undefined, async (write) => {
      const { manager } = write;
      await holdMail(manager);
      if (await manager.existsBy(MessageRecord, copy)) return;
      const seen = await manager.findBy(MessageRecord, { fingerprint: judgement.fingerprint });
      const screened = screenMessage(judgement, seen);
      const arrival = { mailbox: mailbox.name, raw, readAt: await this.clock.now(manager) };
      const row = newMessage(arrival, judgement, screened ?? NOT_OURS);
      let message = await insertRow(manager, MessageRecord, row);
      if (!screened) message = await this.settle(write, message);
      const type = message.status === 'held' ? 'fallback.mail-held' : 'fallback.mail-read';
      write.record(type, messageNoticeOf(message));
    });
  }

  /** Acts on an authenticated message, and answers its sender. The mail must be held. */
  async settle(write: Write, message: MessageRecord): Promise<MessageRecord> {
    const { manager } = write;
    const { position, sender, participant, receivedAt } = message;
    assert(sender !== null && participant !== null, 'Only an authenticated message is answered');
    const { outcome, letter } = await this.act(write, message, participant);
    const recent = await manager.findBy(MessageRecord, {
      sender,
      auction: message.auction ?? IsNull(),
      receivedAt: MoreThan(plusMinutes(receivedAt, -LOOP_MEMORY_MINUTES)),
      status: 'refused',
    });
    if (
      letter &&
      isAnswered(
        outcome,
        recent.map((each) => each.outcome),
      )
    ) {
      await this.outbox.sendMail(write, {
        ...letter,
        to: sender,
        autoSubmitted: 'auto-replied',
        organisation: organisationOfParticipant(participant),
        sealed: outcome.status !== 'confirmed',
      });
    }
    const change = { status: outcome.status, outcome };
    await manager.save(MessageRecord, { position, ...change });
    return { ...message, ...change };
  }

  /** Does what a message asks, as the participant's. */
  async act(write: Write, { position, judgement }: MessageRecord, code: string): Promise<Effect> {
    const { manager } = write;
    const { auction: id, receivedAt } = judgement;
    if (id === null || !(await manager.existsBy(AuctionRecord, { id }))) {
      // It was run offline while the platform was down, and its mail is answered there.
      if (id?.endsWith('_F')) return { outcome: NOT_OURS };
      const live = await manager.findOneBy(AuctionRecord, {
        state: 'live',
        fallback: Not(IsNull()),
        openedAt: LessThanOrEqual(receivedAt),
      });
      if (!live) return { outcome: NOT_OURS };
      const outcome = unknownAuction(judgement, live.id);
      return { outcome, letter: answerLetter({ judgement, outcome }) };
    }
    const held = await this.sets.hold(write, id, code);
    const { auction } = held.at;
    const outcome = decideMessage(judgement, held.rules);
    if (outcome.status === 'confirmed') {
      const trades = held.rules.awaited;
      await confirmAwards(write, held.at, trades, {
        by: 'email',
        at: receivedAt,
        message: position,
      });
      return { outcome, letter: confirmedLetter(auction, trades) };
    }
    // Its bids were answered offline.
    if (
      auction.fallback?.offline &&
      outcome.code !== 'not-a-confirmation' &&
      outcome.code !== 'too-late'
    ) {
      return { outcome: NOT_OURS };
    }
    const came = { receivedAt, channel: 'email' } as const;
    const kept = outcome.set && (await this.sets.keep(write, held, outcome.set, came));
    const proof = kept
      ? [`This is version ${kept.version} of your set. Its receipt is:`, kept.receipt]
      : [];
    return { outcome, letter: answerLetter({ judgement, outcome }, proof) };
  }
}
