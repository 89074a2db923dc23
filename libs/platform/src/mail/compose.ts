import MailComposer from 'nodemailer/lib/mail-composer';
import { encodeWord } from 'nodemailer/lib/mime-funcs';
import type { Instant } from '#domain';
import { messageIdsIn, oneLine } from './header-text';

export interface MailAttachment {
  filename: string;
  content: Uint8Array;
  contentType?: string;
}

export interface MailContent {
  subject: string;
  text: string;
  /** The caller escapes whatever it puts in here. */
  html?: string;
  attachments?: readonly MailAttachment[];
  inReplyTo?: string;
  references?: string | readonly string[];
  /** RFC 3834: tells the receiver's out-of-office to keep quiet. */
  autoSubmitted?: 'auto-generated' | 'auto-replied';
}

/** What the outbox keeps. The sender is added when it leaves, as the mailbox may change. */
export interface PackedMail extends Omit<MailContent, 'attachments' | 'references'> {
  attachments: { filename: string; base64: string; contentType?: string }[];
  references: string[];
}

export function packMail(mail: MailContent): PackedMail {
  return {
    subject: oneLine(mail.subject),
    text: mail.text,
    html: mail.html,
    autoSubmitted: mail.autoSubmitted,
    inReplyTo: messageIdsIn([mail.inReplyTo ?? ''])[0],
    references: messageIdsIn([mail.references ?? []].flat()),
    attachments: (mail.attachments ?? []).map(({ filename, content, contentType }) => ({
      filename: oneLine(filename),
      base64: Buffer.from(content).toString('base64'),
      contentType: contentType && oneLine(contentType),
    })),
  };
}

interface Addressing {
  from: string;
  to: readonly string[];
  messageId: string;
  date: Instant;
}

export function composeMail(mail: PackedMail, addressing: Addressing): Promise<Buffer> {
  const { from, to, messageId, date } = addressing;
  const { subject, autoSubmitted, attachments, ...rest } = mail;
  return new MailComposer({
    ...rest,
    from: { name: '', address: from },
    to: to.map((address) => ({ name: '', address })),
    messageId,
    date: new Date(date),
    // Sent bare, text that looks like an encoded word would be decoded by the reader.
    subject: subject.includes('=?') ? encodeWord(subject, 'B', 52) : subject,
    attachments: attachments.map(({ base64, ...file }) => ({
      ...file,
      content: Buffer.from(base64, 'base64'),
      contentTransferEncoding: 'base64',
    })),
    headers: autoSubmitted && {
      'Auto-Submitted': autoSubmitted,
      'X-Auto-Response-Suppress': 'OOF, AutoReply',
    },
    disableFileAccess: true,
    disableUrlAccess: true,
  })
    .compile()
    .build();
}
