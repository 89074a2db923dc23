import type { EntityManager } from 'typeorm';
import type { MailContext } from '#formats';
import { KnownLinks, type Mailboxes } from '#platform';
import { ParticipantRecord } from '../../participants/participant.entity';

/** What any message is judged against. */
export async function marketForMail(
  manager: EntityManager,
  mailboxes: Mailboxes,
): Promise<Pick<MailContext, 'participants' | 'ownAddresses' | 'links'>> {
  return {
    participants: await manager.find(ParticipantRecord, { order: { position: 'ASC' } }),
    ownAddresses: (await mailboxes.all(manager)).map(({ address }) => address),
    links: (await KnownLinks.load(manager)).codes,
  };
}
