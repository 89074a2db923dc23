import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { MAILBOX_NAMES, type MailboxName } from '#domain';
import { queryOne } from '../database/rows';
import { decrypt, encrypt } from '../secrets/stored-secret';

export const TLS_MODES = ['implicit', 'starttls', 'none'] as const;
export type TlsMode = (typeof TLS_MODES)[number];

export interface MailServer {
  host: string;
  port: number;
  tls: TlsMode;
  user?: string;
  password?: string;
}

/** It holds passwords, so it is never a reply, an event or a line of the log. */
export interface Mailbox {
  name: MailboxName;
  address: string;
  inUse: boolean;
  /** A sandbox's stand-in for one that is not set. Its mail goes to and from the catcher. */
  builtIn: boolean;
  smtp: MailServer | null;
  imap: (MailServer & { folder: string }) | null;
  /** Names the operator's own server in the `Authentication-Results` that are trusted. */
  authservId: string | null;
}

export const SANDBOX_AUTHSERV_ID = 'mail.operator.example';
const SANDBOX_ADDRESSES = {
  primary: 'trading@operator.example',
  alternative: 'trading-alternative@operator.example',
};

function builtInMailbox(name: MailboxName): Omit<Mailbox, 'inUse'> {
  const address = SANDBOX_ADDRESSES[name];
  return { name, address, builtIn: true, smtp: null, imap: null, authservId: SANDBOX_AUTHSERV_ID };
}

type MailboxRow = Omit<Mailbox, 'inUse'> & Record<'smtpPassword' | 'imapPassword', string | null>;

function withPassword<Server extends MailServer>(
  server: Server | null,
  stored: string | null,
): Server | null {
  return server && stored !== null ? { ...server, password: decrypt(stored) } : server;
}

function columnsOf(server: MailServer | null): (string | null)[] {
  if (!server) return [null, null];
  const { password, ...rest } = server;
  return [JSON.stringify(rest), password === undefined ? null : encrypt(password)];
}

/** The operator's two mailboxes (Procurement Framework 12.2, 12.4). */
@Injectable()
export class Mailboxes {
  async all(manager: EntityManager): Promise<Mailbox[]> {
    const rows = await manager.query<MailboxRow[]>(
      `SELECT name, address, false AS "builtIn", smtp, imap, authserv_id AS "authservId",
         smtp_password AS "smtpPassword", imap_password AS "imapPassword"
       FROM platform.mailboxes`,
    );
    const stored = rows.map(({ smtpPassword, imapPassword, ...mailbox }) => ({
      ...mailbox,
      smtp: withPassword(mailbox.smtp, smtpPassword),
      imap: withPassword(mailbox.imap, imapPassword),
    }));
    const { sandbox, chosen } = await queryOne<{ sandbox: boolean; chosen: MailboxName }>(
      manager,
      'SELECT sandbox, mailbox_in_use AS chosen FROM platform.installation, platform.mail_settings',
    );
    const mailboxes = MAILBOX_NAMES.flatMap(
      (name) => stored.find((row) => row.name === name) ?? (sandbox ? builtInMailbox(name) : []),
    );
    return mailboxes.map((mailbox) => ({
      ...mailbox,
      inUse: mailbox.name === chosen || mailboxes.length === 1,
    }));
  }

  async save(manager: EntityManager, mailbox: Omit<Mailbox, 'inUse' | 'builtIn'>): Promise<void> {
    const { name, address, authservId, smtp, imap } = mailbox;
    await manager.query(
      `INSERT INTO platform.mailboxes
         (name, address, authserv_id, smtp, smtp_password, imap, imap_password)
       VALUES ($1, $2, $3, $4, $5, $6, $7)
       ON CONFLICT (name) DO UPDATE SET address = $2, authserv_id = $3,
         smtp = $4, smtp_password = $5, imap = $6, imap_password = $7`,
      [name, address, authservId, ...columnsOf(smtp), ...columnsOf(imap)],
    );
  }

  async inUse(manager: EntityManager): Promise<Mailbox | undefined> {
    return (await this.all(manager)).find(({ inUse }) => inUse);
  }
}
