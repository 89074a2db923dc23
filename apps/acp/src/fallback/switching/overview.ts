import type { EntityManager } from 'typeorm';
import type { Mailboxes } from '#platform';
import { AuctionRecord, runsByEmail } from '../../auctions/auction.entity';
import { AwardRecord } from '../confirmation/award.entity';
import { biddersIn, fallbackAddressesOf } from '../correspondence';
import { stateOf } from '../mailboxes/mailbox-state';
import { MessageRecord } from '../messages/message.entity';
import type { FallbackOverview } from './switching.dto';

export async function auctionsByEmail(manager: EntityManager): Promise<string[]> {
  const live = await manager.find(AuctionRecord, {
    where: { state: 'live' },
    order: { position: 'ASC' },
  });
  return live.filter(runsByEmail).map(({ id }) => id);
}

/** What the Duty Trader should know before and during a fallback. */
export async function overviewOf(
  manager: EntityManager,
  all: Mailboxes,
): Promise<FallbackOverview> {
  const mailboxes: FallbackOverview['mailboxes'] = [];
  for (const mailbox of await all.all(manager)) {
    const { name, address, inUse } = mailbox;
    const { readAt, fault } = await stateOf(manager, mailbox);
    mailboxes.push({ name, address, inUse, readAt, fault });
  }
  const unreachable: string[] = [];
  for (const participant of await biddersIn(manager, false)) {
    if ((await fallbackAddressesOf(manager, participant)).length === 0)
      unreachable.push(participant.code);
  }
  return {
    auctions: await auctionsByEmail(manager),
    mailboxes,
    heldMessages: await manager.countBy(MessageRecord, { status: 'held' }),
    awaitedConfirmations: await manager.countBy(AwardRecord, { status: 'awaiting' }),
    unreachable,
    warnings: [
      ...(mailboxes.length === 0 ? ['No mailbox is set up, so only the phone is left.'] : []),
      ...mailboxes.flatMap(({ name, fault }) =>
        fault ? `The ${name} mailbox cannot be read: ${fault}` : [],
      ),
      ...(unreachable.length > 0 ? [`No email reaches ${unreachable.join(', ')}. Call them.`] : []),
    ],
  };
}
