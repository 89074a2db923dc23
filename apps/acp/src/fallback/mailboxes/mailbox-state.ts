import { Entity, type EntityManager } from 'typeorm';
import { isBefore, Refusal, type Instant } from '#domain';
import { Stored, StoredInstant, type Mailbox, type Mailboxes } from '#platform';
import type { AuctionState } from '../../auctions/auction.entity';

/** How far a mailbox has been read. A stale one costs only a second look at the same messages. */
@Entity({ schema: 'acp', name: 'mailbox_states' })
export class MailboxStateRecord {
  @Stored('text', { primary: true }) mailbox!: string;
  /** Which account it is about. What was known of another says nothing of this one. */
  @Stored('text') source!: string;
  /** IMAP's UIDVALIDITY. When it changes, the old numbers mean nothing. */
  @Stored('text', { nullable: true }) epoch!: string | null;
  @Stored('bigint') lastId!: string;
  /** When the last complete reading began. */
  @StoredInstant({ nullable: true }) readAt!: Instant | null;
  @Stored('text', { nullable: true }) fault!: string | null;
}

function sourceOf({ address, imap }: Mailbox): string {
  return JSON.stringify(imap ? [imap.host, imap.port, imap.user, imap.folder] : [address]);
}

export function isReadable({ imap, builtIn }: Mailbox): boolean {
  return builtIn || imap !== null;
}

export async function stateOf(
  manager: EntityManager,
  mailbox: Mailbox,
): Promise<MailboxStateRecord> {
  const key = { mailbox: mailbox.name, source: sourceOf(mailbox) };
  const fault = isReadable(mailbox) ? null : 'It has no IMAP settings';
  const stored = fault ? null : await manager.findOneBy(MailboxStateRecord, key);
  return stored ?? { ...key, epoch: null, lastId: '0', readAt: null, fault };
}

/** The mailboxes that may still hold bids which were received in time. */
export async function unreadMailboxes(
  manager: EntityManager,
  mailboxes: Mailboxes,
  { bidDeadline, fallback }: AuctionState,
): Promise<MailboxStateRecord[]> {
  if (!fallback) return [];
  const unread: MailboxStateRecord[] = [];
  for (const mailbox of await mailboxes.all(manager)) {
    if (!isReadable(mailbox) && !mailbox.inUse) continue;
    const state = await stateOf(manager, mailbox);
    const isBehind = !state.readAt || isBefore(state.readAt, fallback.emailUntil ?? bidDeadline);
    // While email counts, a mail server whose clock is slow can still stamp a message as in time.
    if (isBehind || (state.fault !== null && fallback.emailUntil === null)) unread.push(state);
  }
  return unread;
}

export async function assertMailRead(
  manager: EntityManager,
  mailboxes: Mailboxes,
  auction: AuctionState,
): Promise<void> {
  if (auction.fallback?.unreadFor === auction.bidDeadline) return;
  const unread = await unreadMailboxes(manager, mailboxes, auction);
  if (unread.length === 0) return;
  const causes = unread.map(
    ({ mailbox, fault }) =>
      `The ${mailbox} mailbox may hold bids (${fault ?? 'not read since the deadline'}).`,
  );
  const remedy = `Try again, or record why you go on without it at /v1/auctions/${auction.id}/mail-outage.`;
  throw new Refusal('mailbox-unread', [...causes, remedy].join(' '));
}
