import type { EntityManager } from 'typeorm';
import { instantOf, msOf, type Instant } from '#domain';
import { MAX_MESSAGE_BYTES } from '#formats';
import { caughtMailTo, type Mailbox } from '#platform';

export interface Cursor {
  epoch: string | null;
  lastId: number;
}

export interface Arrival {
  mailbox: Mailbox;
  /** By the mail server. */
  receivedAt: Instant;
  raw: Buffer;
}

export interface Batch {
  arrivals: Arrival[];
  cursor: Cursor;
  isLast: boolean;
  /** Why a message is missing from it. */
  fault?: string;
}

const BATCH_SIZE = 25;
const TIMEOUT_MS = 10_000;

export async function fetchCaught(
  manager: EntityManager,
  mailbox: Mailbox,
  { lastId }: Cursor,
): Promise<Batch> {
  const caught = await caughtMailTo(manager, mailbox.address, lastId, BATCH_SIZE);
  return {
    arrivals: caught.map(({ caughtAt, raw }) => ({ mailbox, receivedAt: caughtAt, raw })),
    cursor: { epoch: null, lastId: caught.at(-1)?.id ?? lastId },
    isLast: caught.length < BATCH_SIZE,
  };
}

/** A message that the server cannot give stops no other. It may also report a flag unasked. */
export function arrivalsIn(
  mailbox: Mailbox,
  fetched: readonly { uid: number; internalDate?: Date | string; source?: Buffer }[],
): Pick<Batch, 'arrivals' | 'fault'> {
  const whole = new Map<number, Arrival>();
  for (const { uid, internalDate, source } of [...fetched].sort((a, b) => a.uid - b.uid)) {
    if (!internalDate || !source) continue;
    whole.set(uid, { mailbox, receivedAt: instantOf(new Date(internalDate)), raw: source });
  }
  const missing = fetched.find(({ uid }) => !whole.has(uid));
  return {
    arrivals: [...whole.values()],
    fault: missing && `Message ${missing.uid} came incomplete`,
  };
}

/**
 * Only reads: people use the same mailbox, so no flag is set or trusted. With no cursor, or one of
 * another UIDVALIDITY, it goes back to `since`.
 */
export async function fetchImap(
  mailbox: Mailbox,
  { host, port, tls, user = '', password, folder }: NonNullable<Mailbox['imap']>,
  cursor: Cursor,
  since: Instant,
): Promise<Batch> {
  const { ImapFlow } = await import('imapflow');
  const client = new ImapFlow({
    host,
    port,
    secure: tls === 'implicit',
    doSTARTTLS: tls === 'implicit' ? undefined : tls === 'starttls',
    auth: { user, pass: password },
    logger: false,
    disableAutoIdle: true,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });
  // The command under way fails too, and that is where it is reported.
  client.on('error', () => undefined);
  try {
    await client.connect();
    const { uidValidity } = await client.mailboxOpen(folder, { readOnly: true });
    const epoch = String(uidValidity);
    const lastId = epoch === cursor.epoch ? cursor.lastId : 0;
    const query = lastId > 0 ? { uid: `${lastId + 1}:*` } : { since: new Date(msOf(since)) };
    const found = await client.search(query, { uid: true });
    if (!found) throw new Error('The search for new messages failed');
    // A range that ends in * always holds the last message.
    const unread = found.filter((uid) => uid > lastId).sort((a, b) => a - b);
    const uids = unread.slice(0, BATCH_SIZE);
    const wanted = { internalDate: true, source: { maxLength: MAX_MESSAGE_BYTES } };
    const messages = uids.length > 0 ? await client.fetchAll(uids, wanted, { uid: true }) : [];
    await client.logout();
    return {
      ...arrivalsIn(mailbox, messages),
      cursor: { epoch, lastId: uids.at(-1) ?? lastId },
      isLast: unread.length <= BATCH_SIZE,
    };
  } finally {
    client.close();
  }
}
