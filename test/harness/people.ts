import { randomUUID } from 'node:crypto';
import { io } from 'socket.io-client';
import { mailTo } from './mail';
import { User } from './user';

export const PASSWORD = 'marsh lantern vivid oboe';

/** A browser on the console's pages: it keeps its cookie, and names its origin. */
export class Browser extends User {
  cookie = '';

  at(url: string) {
    return Object.assign(new Browser(url), { cookie: this.cookie });
  }

  send(method: string, path: string, body?: unknown, idempotencyKey?: string) {
    const request = super.send(method, path, body, idempotencyKey).set('Origin', this.url);
    if (this.cookie) request.set('Cookie', this.cookie);
    return request.on('response', ({ headers }) => {
      this.cookie = headers['set-cookie']?.[0].split(';')[0] ?? this.cookie;
    });
  }

  async user() {
    return (await this.get('/v1/session')).user;
  }

  async openSocket(origin = this.url) {
    const extraHeaders = { Cookie: this.cookie, Origin: origin };
    const options = { reconnection: false, forceNew: true, autoUnref: true, extraHeaders };
    const socket = io(this.url, { transports: ['websocket'], ...options });
    await new Promise<void>((resolve, reject) => {
      socket.once('connect', resolve).once('connect_error', reject);
    });
    return socket;
  }
}

export async function tokenMailedTo(admin: User, email: string, subject = 'invitation') {
  return /#(\w+)/.exec((await mailTo(admin, email, subject)).text)[1];
}

/** Invited by the administrator, and signed in by taking up the invitation. */
export async function addPerson(admin: User, details: object) {
  const email = `${randomUUID()}@people.example`;
  const { id } = await admin.does('POST', '/v1/users', { name: email, email, ...details });
  const browser = new Browser(admin.url);
  const token = await tokenMailedTo(admin, email);
  await browser.does('POST', '/v1/password-links/use', { token, password: PASSWORD });
  return Object.assign(browser, { id, email });
}
