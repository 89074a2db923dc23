import { Injectable } from '@nestjs/common';
import { In, IsNull, type EntityManager } from 'typeorm';
import { organisationOfParticipant } from '#domain';
import { domainOf, type Letter } from '#formats';
import { noticeAddressesOf, Outbox, type Write } from '#platform';
import { ParticipantRecord } from '../participants/participant.entity';
import { MessageRecord } from './messages/message.entity';

/** Procurement Framework 12.2. Failing its own list, wherever its users take notices. */
export async function fallbackAddressesOf(
  manager: EntityManager,
  { code, fallbackAddresses, emailDomains }: ParticipantRecord,
): Promise<string[]> {
  if (fallbackAddresses.length > 0) return fallbackAddresses;
  const addresses = await noticeAddressesOf(manager, organisationOfParticipant(code));
  return addresses
    .map((each) => each.toLowerCase())
    .filter((each) => emailDomains.includes(domainOf(each)));
}

/** Those that may bid, in the order added. */
export function biddersIn(manager: EntityManager, isTest: boolean): Promise<ParticipantRecord[]> {
  const status = In(isTest ? ['registered', 'onboarding'] : ['registered']);
  return manager.find(ParticipantRecord, { where: { status }, order: { position: 'ASC' } });
}

/** Writes to participants at their approved addresses. */
@Injectable()
export class Correspondence {
  constructor(private readonly outbox: Outbox) {}

  /** With an `auction`, it also goes to whoever sent the participant's authenticated bids in it. */
  async send(
    write: Pick<Write, 'manager'>,
    code: string,
    letter: Letter,
    { auction, sealed }: { auction?: string; sealed?: boolean } = {},
  ): Promise<void> {
    const { manager } = write;
    const participant = await manager.findOneByOrFail(ParticipantRecord, { code });
    const accepted = {
      auction,
      participant: code,
      status: 'accepted',
      decision: IsNull(),
    } as const;
    const messages = auction === undefined ? [] : await manager.findBy(MessageRecord, accepted);
    const senders = messages
      .flatMap(({ sender }) => sender ?? [])
      .filter((sender) => participant.emailDomains.includes(domainOf(sender)));
    const to = [...new Set([...(await fallbackAddressesOf(manager, participant)), ...senders])];
    if (to.length === 0) return;
    const organisation = organisationOfParticipant(code);
    await this.outbox.sendMail(write, {
      ...letter,
      to,
      organisation,
      sealed,
      autoSubmitted: 'auto-generated',
    });
  }
}
