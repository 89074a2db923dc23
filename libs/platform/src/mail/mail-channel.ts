import { Injectable, Optional } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Channel, Claimed, Outcome } from '../outbox/channel';
import { MailCatcher } from './catcher/mail-catcher';
import { composeMail, type PackedMail } from './compose';
import { isEmailAddress } from './header-text';
import { Mailboxes } from './mailboxes';
import { sendBySmtp } from './smtp';

@Injectable()
export class MailChannel implements Channel {
  readonly timeoutMs = 60_000;

  constructor(
    private readonly database: DataSource,
    private readonly mailboxes: Mailboxes,
    @Optional() private readonly catcher?: MailCatcher,
  ) {}

  async send(delivery: Claimed, signal: AbortSignal): Promise<Outcome> {
    const { recipients, accepted, messageId, createdAt, route } = delivery;
    const valid = recipients.filter(isEmailAddress);
    const to = valid.filter((address) => !accepted.includes(address));
    const faulty = recipients.filter((address) => !valid.includes(address));
    const refused: Outcome = {
      status: 'failed',
      error: `Not an email address: ${faulty.join(', ') || 'none was given'}`,
    };
    if (to.length === 0) return refused;

    const mailboxes = await this.mailboxes.all(this.database.manager);
    const mailbox = mailboxes.find(({ name }) => name === route);
    const server = mailbox?.smtp ?? this.catcher?.server;
    if (!mailbox || !server) {
      return { status: 'pending', error: `The ${route} mailbox has not been set up` };
    }
    const from = mailbox.address;
    const mail = JSON.parse(delivery.content.toString()) as PackedMail;
    const message = await composeMail(mail, { from, to: valid, messageId, date: createdAt });
    const outcome = await sendBySmtp(server, { from, to }, message, signal);
    return outcome.status === 'delivered' && faulty.length > 0
      ? { ...outcome, ...refused }
      : outcome;
  }
}
