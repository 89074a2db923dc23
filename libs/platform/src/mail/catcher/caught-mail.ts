import type { AddressObject, ParsedMail, SimpleParserOptions } from 'mailparser';
import type { EntityManager } from 'typeorm';
import { instantOf, type Instant } from '#domain';
import { lock } from '../../database/locks';
import { queryOne } from '../../database/rows';
import { oneLine } from '../header-text';

const LOCK = 'caught-mail';

export interface CaughtMail {
  id: number;
  /** By the sandbox's clock. */
  caughtAt: Instant;
  envelopeFrom: string;
  raw: Buffer;
}

function addressesIn(...headers: (AddressObject | AddressObject[] | undefined)[]): string[] {
  return headers
    .flat()
    .flatMap((header) => header?.value ?? [])
    .flatMap((entry) => entry.group ?? entry)
    .flatMap(({ address }) => (address ? [address] : []));
}

/** Keeps a message as it came. What the envelope does not say is taken from its headers. */
export async function catchMail(
  manager: EntityManager,
  raw: Buffer,
  envelope: { from?: string; to?: string[] },
): Promise<{ id: number; recipients: string[] }> {
  const mail = await parseMail(raw, { skipHtmlToText: true, skipTextToHtml: true });
  const from = envelope.from ?? addressesIn(mail.from)[0] ?? '';
  const to = envelope.to ?? addressesIn(mail.to, mail.cc, mail.bcc);
  const recipients = to.map((address) => oneLine(address).toLowerCase());
  // One at a time, so that numbers and times rise in the order of the commits.
  await lock(manager, LOCK);
  return queryOne(
    manager,
    `INSERT INTO platform.caught_mail (envelope_from, recipients, subject, attachment_count, raw)
     VALUES ($1, $2, $3, $4, $5) RETURNING position AS id, recipients`,
    [oneLine(from), recipients, oneLine(mail.subject ?? ''), mail.attachments.length, raw],
  );
}

/** In order. It waits for a message that has its time but is not yet committed. */
export async function caughtMailTo(
  manager: EntityManager,
  address: string,
  afterId = 0,
  limit = 100,
): Promise<CaughtMail[]> {
  await lock(manager, LOCK, 'shared');
  const rows = await manager.query<(Omit<CaughtMail, 'caughtAt'> & { caughtAt: Date })[]>(
    `SELECT position AS id, caught_at AS "caughtAt", envelope_from AS "envelopeFrom", raw
     FROM platform.caught_mail WHERE lower($1) = ANY(recipients) AND position > $2
     ORDER BY position LIMIT $3`,
    [address, afterId, limit],
  );
  return rows.map((row) => ({ ...row, caughtAt: instantOf(row.caughtAt) }));
}

/** The parser is loaded only here, since a real market catches no mail. */
export async function parseMail(raw: Buffer, options?: SimpleParserOptions): Promise<ParsedMail> {
  return (await import('mailparser')).simpleParser(raw, options);
}
