import { isIP } from 'node:net';
import { MAILBOX_NAMES, type MailboxName } from '#domain';
import { ChoiceField, FlagField, ObjectField, TextField, WholeField } from '../validation/fields';
import type { TextFormat } from '../validation/fields';
import { EMAIL_ADDRESS } from './header-text';
import { TLS_MODES, type Mailbox, type MailServer, type TlsMode } from './mailboxes';

const HOST: TextFormat = {
  test: (text) => /^[\w-]+(\.[\w-]+)*$/.test(text) || isIP(text) !== 0,
  expected: 'a host name or an IP address, with no scheme or port',
};
const ONE_LINE: TextFormat = { test: (text) => !/\p{Cc}/u.test(text), expected: 'one line' };

class MailServerPlace {
  @TextField({ format: HOST, example: 'mail.operator.example' }) host!: string;
  @WholeField({ min: 1, max: 65535, example: 465 }) port!: number;
  @ChoiceField(TLS_MODES) tls!: TlsMode;
  @TextField({ optional: true, format: ONE_LINE }) user?: string;
}

class SmtpSettings extends MailServerPlace {
  @TextField({
    optional: true,
    format: ONE_LINE,
    description: 'Left out, the stored one stays, if the host, port, TLS mode and user do',
  })
  password?: string;
}

class ImapSettings extends SmtpSettings {
  @TextField({ optional: true, format: ONE_LINE, description: 'By default INBOX' }) folder?: string;
}

export class MailboxSettings {
  @TextField({ format: EMAIL_ADDRESS }) address!: string;
  @ObjectField(SmtpSettings) smtp!: SmtpSettings;
  @ObjectField(ImapSettings, { optional: true }) imap?: ImapSettings;

  @TextField({
    optional: true,
    format: HOST,
    description: "Your own mail server's name in Authentication-Results, whose verdict is trusted",
  })
  authservId?: string;
}

class ShownMailServer extends MailServerPlace {
  @FlagField() hasPassword!: boolean;
  @TextField({ optional: true, description: 'For IMAP' }) folder?: string;
}

export class OperatorMailbox {
  @ChoiceField(MAILBOX_NAMES) name!: MailboxName;
  @TextField() address!: string;
  @FlagField() inUse!: boolean;
  @FlagField({ description: "It is the sandbox's catcher" }) builtIn!: boolean;
  @ObjectField(ShownMailServer, { nullable: true }) smtp!: ShownMailServer | null;
  @ObjectField(ShownMailServer, { nullable: true }) imap!: ShownMailServer | null;
  @TextField({ nullable: true }) authservId!: string | null;
}

export class MailboxRemoval {
  @ChoiceField(MAILBOX_NAMES) removed!: MailboxName;
}

export class MailboxTest {
  @TextField({ format: EMAIL_ADDRESS }) to!: string;
}

function shown(server: MailServer | null): ShownMailServer | null {
  if (!server) return null;
  const { password, ...rest } = server;
  return { ...rest, hasPassword: password !== undefined };
}

export function mailboxViewOf(mailbox: Mailbox): OperatorMailbox {
  return { ...mailbox, smtp: shown(mailbox.smtp), imap: shown(mailbox.imap) };
}
