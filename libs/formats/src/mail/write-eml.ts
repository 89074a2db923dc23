import type { Instant } from '#domain';
import type { Letter } from './letters';

export interface Addressing {
  from: string;
  to: string[];
  bcc?: string[];
  date: Instant;
  autoSubmitted: 'auto-generated' | 'auto-replied';
}

/** A draft for a mail program to open and send, or for `sendmail -t`. */
export async function writeEml(letter: Letter, addressing: Addressing): Promise<Buffer> {
  const { default: MailComposer } = await import('nodemailer/lib/mail-composer');
  const { autoSubmitted, date, ...addresses } = addressing;
  const message = new MailComposer({
    ...letter,
    ...addresses,
    date: new Date(date),
    headers: { 'X-Unsent': '1', 'Auto-Submitted': autoSubmitted },
    newline: 'windows',
    disableFileAccess: true,
    disableUrlAccess: true,
  }).compile();
  message.keepBcc = true;
  return message.build();
}
