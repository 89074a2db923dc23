import { Injectable } from '@nestjs/common';
import { DataSource, In, type EntityManager } from 'typeorm';
import { callTimeFaults } from '#clearing';
import { Refusal, REFUSALS, type Fault, type RefusalCode } from '#domain';
import type { Outcome } from '#formats';
import { Clock, newestFirst, pageOf, positionOf, WritePath } from '#platform';
import type { Caller, Draft, Page, Write } from '#platform';
import { AuctionRecord } from '../../auctions/auction.entity';
import { statusOf } from '../../auctions/lifecycle';
import { lockAuction } from '../../bidding/sealed-sets';
import { Correspondence } from '../correspondence';
import { holdMail, MailIntake, messageNoticeOf } from './mail-intake';
import { isSealed, messageViewOf, type Windows } from './message-views';
import type { FallbackMessage, MessageAcceptance, MessageQuery } from './message.dto';
import { MessageRecord } from './message.entity';

async function findMessage(manager: EntityManager, id: string): Promise<MessageRecord> {
  const message = await manager.findOneBy(MessageRecord, { position: positionOf(id) });
  if (!message) throw new Refusal('not-found', `There is no message ${id}.`);
  return message;
}

async function holdHeld({ manager }: Write, id: string): Promise<MessageRecord> {
  await holdMail(manager);
  const message = await findMessage(manager, id);
  if (message.status === 'held') return message;
  throw new Refusal('out-of-order', `Message ${id} is not held: it is ${message.status}.`);
}

function refusalOf({ code = '', detail = '', faults }: Outcome): Refusal {
  const known = code in REFUSALS ? (code as RefusalCode) : 'non-compliant';
  return new Refusal(known, `The message stays held. Its sender would be told: ${detail}`, faults);
}

@Injectable()
export class MessagesService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly writes: WritePath,
    private readonly intake: MailIntake,
    private readonly correspondence: Correspondence,
  ) {}

  async list(query: MessageQuery): Promise<Page<FallbackMessage>> {
    const { manager } = this.database;
    const { auction, participant, status } = query;
    const wanted = newestFirst(query, { auction, participant, status });
    const messages = await manager.find(MessageRecord, wanted);
    const windows = await this.windowsOf(manager, messages);
    return pageOf(messages, query, (message) => messageViewOf(message, isSealed(message, windows)));
  }

  async find(id: string): Promise<FallbackMessage> {
    const { manager } = this.database;
    const message = await findMessage(manager, id);
    return messageViewOf(message, isSealed(message, await this.windowsOf(manager, [message])));
  }

  /** Short of a close, a look at sealed bids goes on the record, and the window cannot reopen. */
  original(caller: Caller, id: string): Promise<Buffer> {
    return this.writes.run(caller, async (write) => {
      const { manager } = write;
      const message = await findMessage(manager, id);
      const { auction, position, status, decision, judgement } = message;
      if (auction !== null) await lockAuction(manager, auction, 'exclusive');
      if (isSealed(message, await this.windowsOf(manager, [message]))) {
        throw new Refusal('mail-sealed', `Message ${id} may hold bids, and a window is open.`);
      }
      if (auction !== null && judgement.bids && status !== 'held' && !decision) {
        const live = { id: auction, state: 'live' } as const;
        const { affected } = await manager.update(AuctionRecord, live, { unsealed: true });
        if (affected) write.record('auction.bids-viewed', { auction, through: `message ${id}` });
      }
      const select = { position: true, original: true };
      return (await manager.findOneOrFail(MessageRecord, { select, where: { position } })).original;
    });
  }

  /** It counts from when it was received. One that would be refused stays held. */
  async accept(
    write: Write,
    caller: Caller,
    id: string,
    draft: Draft<MessageAcceptance>,
  ): Promise<FallbackMessage> {
    const message = await holdHeld(write, id);
    const decided = await this.clock.stamp(write.manager, caller);
    const participant = draft.sound.participant ?? message.participant ?? '';
    const unnamed: Fault = {
      path: 'participant',
      code: 'required',
      message: 'is required, as the sender is not in the domain of one participant',
    };
    const { call } = draft.accept([
      ...(participant === '' && !draft.has('participant') ? [unnamed] : []),
      ...callTimeFaults(draft.sound.call?.at, decided.at, {
        at: message.receivedAt,
        name: 'the message',
      }),
    ]);
    const { outcome, letter } = await this.intake.act(write, message, participant);
    if (!letter || outcome.status === 'refused') throw refusalOf(outcome);
    // To its known addresses: the call vouches for the message, and not for whoever sent it.
    await this.correspondence.send(write, participant, letter, { sealed: true });
    return this.decide(write, message, { participant, outcome, decision: { call, decided } });
  }

  async reject(write: Write, caller: Caller, id: string, reason: string): Promise<FallbackMessage> {
    const message = await holdHeld(write, id);
    const decision = { reason, decided: await this.clock.stamp(write.manager, caller) };
    const outcome = { ...message.outcome, status: 'rejected' } as const;
    return this.decide(write, message, { participant: message.participant, outcome, decision });
  }

  private async decide(
    write: Write,
    message: MessageRecord,
    decided: Pick<MessageRecord, 'participant' | 'outcome' | 'decision'>,
  ): Promise<FallbackMessage> {
    const change = { ...decided, status: decided.outcome.status };
    await write.manager.save(MessageRecord, { position: message.position, ...change });
    write.record('fallback.mail-decided', messageNoticeOf({ ...message, ...change }));
    return messageViewOf({ ...message, ...change }, false);
  }

  /** A cancelled auction is often run again, so its mail stays sealed while any window is open. */
  private async windowsOf(
    manager: EntityManager,
    messages: readonly MessageRecord[],
  ): Promise<Windows> {
    const now = await this.clock.now(manager);
    const id = In(messages.flatMap(({ auction }) => auction ?? []));
    const auctions = await manager.findBy(AuctionRecord, [
      { id, state: 'closed' },
      { state: 'live' },
    ]);
    return new Map(
      auctions.map((auction) => [
        auction.id,
        { isOpen: statusOf({ auction, now }) === 'open', openedAt: auction.openedAt },
      ]),
    );
  }
}
