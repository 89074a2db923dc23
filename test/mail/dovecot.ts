import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, existsSync, mkdirSync, mkdtempSync } from 'node:fs';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { ImapFlow } from 'imapflow';
import { sparePort } from '../../libs/platform/src/database/embedded/spare-port';
import { eventually } from '../harness/eventually';
import { received } from '../harness/fallback';

const BINARY = process.env.DOVECOT ?? '/usr/sbin/dovecot';
const PASSWORD = 'a-password-used-only-in-tests';

/** Dovecot will not read mail as root, so root lends it an account. Anyone else is their own. */
function accounts() {
  const { uid, username } = userInfo();
  const id = (flag: string, user: string) => execFileSync('id', [flag, user]).toString().trim();
  const owner = uid === 0 ? 'nobody' : username;
  const [login, internal] = uid === 0 ? ['dovenull', 'dovecot'] : [username, username];
  return {
    uid: Number(id('-u', owner)),
    gid: Number(id('-g', owner)),
    login,
    internal,
    group: id('-gn', internal),
  };
}

/** Debian's Dovecot 2.3 on loopback, with its own configuration and mail in a temporary folder. */
export class Dovecot {
  private readonly folder = mkdtempSync(join(tmpdir(), 'tieline-dovecot-'));
  private child: ChildProcess | undefined;
  private port = 0;

  settingsOf(user: string) {
    return { host: '127.0.0.1', port: this.port, tls: 'none', user, password: PASSWORD };
  }

  async start() {
    if (!existsSync(BINARY)) throw new Error(`${BINARY} is missing. Install dovecot-imapd.`);
    if (this.port === 0) await this.configure();
    const args = ['-F', '-c', join(this.folder, 'dovecot.conf')];
    // A group of its own, as it signals the whole group when it stops.
    this.child = spawn(BINARY, args, { stdio: ['ignore', 'ignore', 'inherit'], detached: true });
    await eventually(() => this.session('primary', async () => {}), 200).catch((error) => {
      throw new Error(`${error.message}\n${readFileSync(join(this.folder, 'log'), 'utf8')}`);
    });
  }

  async stop() {
    const { child } = this;
    this.child = undefined;
    if (!child || child.exitCode !== null) return;
    child.kill('SIGTERM');
    await once(child, 'exit');
  }

  async remove() {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** As a mail server delivers it: with its own Received header, and that time as INTERNALDATE. */
  deliver(user: string, raw: Buffer, at: string) {
    return this.session(user, (client) =>
      client.append('INBOX', received(raw, at), [], new Date(at)),
    );
  }

  /** What an operator would save from the mailbox. */
  read(user: string) {
    return this.session(user, async (client) => {
      const { uidValidity } = await client.mailboxOpen('INBOX', { readOnly: true });
      return { uidValidity, messages: await client.fetchAll('1:*', { source: true, flags: true }) };
    });
  }

  /** As a restore from backup does: the same messages, under another UIDVALIDITY. */
  renumber(user: string) {
    const mailbox = join(this.folder, 'mail', user);
    for (const file of [
      'dovecot-uidlist',
      'dovecot.index',
      'dovecot.index.log',
      'dovecot.index.cache',
      'dovecot.list.index.log',
    ]) {
      rmSync(join(mailbox, file), { force: true });
    }
  }

  private async session<T>(user: string, work: (client: ImapFlow) => Promise<T>) {
    const auth = { user, pass: PASSWORD };
    const client = new ImapFlow({
      host: '127.0.0.1',
      port: this.port,
      secure: false,
      doSTARTTLS: false,
      auth,
      logger: false,
    });
    client.on('error', () => {});
    try {
      await client.connect();
      const result = await work(client);
      await client.logout();
      return result;
    } finally {
      client.close();
    }
  }

  private async configure() {
    const { folder } = this;
    const { uid, gid, login, internal, group } = accounts();
    this.port = await sparePort();
    chmodSync(folder, 0o755);
    mkdirSync(join(folder, 'mail'));
    chownSync(join(folder, 'mail'), uid, gid);
    const configuration = `
      base_dir = ${folder}/run
      state_dir = ${folder}/state
      log_path = ${folder}/log
      protocols = imap
      listen = 127.0.0.1
      ssl = no
      disable_plaintext_auth = no
      default_login_user = ${login}
      default_internal_user = ${internal}
      default_internal_group = ${group}
      first_valid_uid = 1
      mail_location = maildir:${folder}/mail/%u
      passdb {
        driver = static
        args = password=${PASSWORD}
      }
      userdb {
        driver = static
        args = uid=${uid} gid=${gid} home=${folder}/mail/%u
      }
      service anvil {
        chroot =
      }
      service imap-login {
        chroot =
        inet_listener imap {
          port = ${this.port}
        }
        inet_listener imaps {
          port = 0
        }
      }
    `;
    writeFileSync(join(folder, 'dovecot.conf'), configuration);
  }
}
