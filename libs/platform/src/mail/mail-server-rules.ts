import type { Fault } from '#domain';
import type { MailServer } from './mailboxes';

const THIS_MACHINE = /^(localhost|127\.\d+\.\d+\.\d+|::1)$/i;

/** A stored password never follows a change of server, which would hand it to whoever made it. */
export function withKeptPassword<Server extends Partial<MailServer>>(
  given: Server,
  stored: MailServer | null | undefined,
): Server {
  const isSame = (['host', 'port', 'tls', 'user'] as const).every(
    (name) => given[name] === stored?.[name],
  );
  return isSame ? { ...given, password: given.password ?? stored?.password } : given;
}

export function mailServerFaults(at: 'smtp' | 'imap', server: MailServer): Fault[] {
  const { host, tls, user, password } = server;
  const faults: Fault[] = [];
  if (user === undefined && (password !== undefined || at === 'imap')) {
    faults.push({ path: `${at}.user`, code: 'required', message: 'is required to sign in' });
  }
  if (user !== undefined && password === undefined) {
    const message = 'is required with a new user, host, port or TLS mode';
    faults.push({ path: `${at}.password`, code: 'required', message });
  }
  if (tls === 'none' && user !== undefined && !THIS_MACHINE.test(host)) {
    const message = 'must be implicit or starttls, or the password would cross the network bare';
    faults.push({ path: `${at}.tls`, code: 'not-encrypted', message });
  }
  return faults;
}
