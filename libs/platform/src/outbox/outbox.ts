import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { MailboxName, Organisation } from '#domain';
import { queryOne } from '../database/rows';
import { packMail, type MailContent } from '../mail/compose';
import { oneLine } from '../mail/header-text';
import { Mailboxes } from '../mail/mailboxes';
import { encrypt } from '../secrets/stored-secret';
import type { Write } from '../writes/write';
import type { ChannelName } from './channel';
import { Courier } from './courier';

type Transaction = Pick<Write, 'manager'>;

/** Whose notice a delivery is. It is withdrawn if they lose their access before it leaves. */
export interface Concern {
  organisation?: Organisation;
  holder?: string;
  event?: { seq: number | null; type: string };
}

export interface OutgoingMail extends MailContent, Concern {
  to: string | readonly string[];
  /** By default, whichever is in use when it leaves. */
  mailbox?: MailboxName;
  /** Staff see only its envelope and its fate, and it is erased once sent. */
  sealed?: boolean;
}

export interface OutgoingWebhook extends Concern {
  webhook: number;
  host: string;
  title: string;
  payload: object;
}

export interface Queued {
  id: number;
  /** The same on every attempt, so that a receiver can tell a repeat. */
  messageId: string;
}

interface NewDelivery extends Concern {
  channel: ChannelName;
  receiver: string;
  recipients: string[];
  messageId: string;
  subject: string;
  content: object;
  mailbox?: MailboxName;
  webhook?: number;
  sealed?: boolean;
}

/** Keeps what is to be sent in the caller's transaction. It leaves only after the commit. */
@Injectable()
export class Outbox {
  constructor(
    private readonly mailboxes: Mailboxes,
    private readonly courier: Courier,
  ) {}

  /** A bad address or an absent mailbox is the delivery's fault to show, and undoes nothing. */
  async sendMail({ manager }: Transaction, mail: OutgoingMail): Promise<Queued> {
    const recipients = [...new Set([mail.to].flat().map(oneLine))];
    const sender = await this.mailboxes.inUse(manager);
    const content = packMail(mail);
    return this.store(manager, {
      ...mail,
      channel: 'email',
      receiver: recipients[0]?.toLowerCase() ?? '',
      recipients,
      messageId: `<${randomUUID()}@${sender?.address.split('@')[1] ?? 'tieline.invalid'}>`,
      subject: content.subject,
      content,
    });
  }

  sendWebhook({ manager }: Transaction, call: OutgoingWebhook): Promise<Queued> {
    return this.store(manager, {
      ...call,
      channel: 'webhook',
      receiver: `webhook ${call.webhook}`,
      recipients: [call.host],
      messageId: `msg_${randomUUID()}`,
      subject: call.title,
      content: call.payload,
    });
  }

  /** After a change of mailbox, waiting mail is worth trying at once. */
  async hurryMail({ manager }: Transaction): Promise<void> {
    await manager.query(
      `UPDATE platform.deliveries SET next_attempt_at = platform.now(), failures = 0
       WHERE status = 'pending' AND channel = 'email' AND claimed_until IS NULL`,
    );
    this.courier.wakeSoon();
  }

  private async store(manager: EntityManager, delivery: NewDelivery): Promise<Queued> {
    const { channel, receiver, recipients, holder, organisation, mailbox, webhook } = delivery;
    const { event, messageId, subject, sealed = false } = delivery;
    const json = JSON.stringify(delivery.content);
    const shown = sealed ? [null, null, encrypt(json)] : [subject, Buffer.from(json), null];
    const { id } = await queryOne<{ id: number }>(
      manager,
      `INSERT INTO platform.deliveries (channel, receiver, recipients, holder, organisation,
         mailbox, webhook, event_seq, event_type, message_id, sealed, subject, content, sealed_content)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14)
       RETURNING position AS id`,
      [
        ...[channel, receiver, recipients, holder, organisation, mailbox, webhook],
        ...[event?.seq, event?.type, messageId, sealed, ...shown],
      ],
    );
    this.courier.wakeSoon();
    return { id, messageId };
  }
}
