import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Holder {
  role: string;
  participant?: string;
  interconnector?: string;
}

export const BIN = join(__dirname, '../../dist/apps/cli/src/main.js');
const LINKS = ['IFA1', 'IFA2', 'BN', 'NEMO', 'EL', 'VKL', 'NSL'];

/** Sends requests as one role, to set the scene or to check what a page did. */
export class Api {
  constructor(
    private readonly url: string,
    private readonly headers: Record<string, string>,
  ) {}

  /** The body of a request that must succeed. A Buffer is sent as a file. */
  async does(method: string, path: string, body?: unknown) {
    const isFile = Buffer.isBuffer(body);
    const type =
      body === undefined
        ? {}
        : { 'content-type': `application/${isFile ? 'octet-stream' : 'json'}` };
    const headers = { ...this.headers, ...type };
    const reply = await fetch(this.url + path, {
      method,
      headers,
      body: isFile ? body : JSON.stringify(body),
    });
    if (!reply.ok) throw new Error(`${method} ${path}: ${reply.status} ${await reply.text()}`);
    return reply.headers.get('content-type')?.includes('json') ? reply.json() : reply.text();
  }

  get(path: string) {
    return this.does('GET', path);
  }
}

/** The built command with a database of its own: an empty sandbox, or the demo. */
export async function startServer(kind: 'sandbox' | 'demo') {
  const data = mkdtempSync(join(tmpdir(), 'tieline-browser-'));
  // Run by root, PostgreSQL is another user, who must reach its folder.
  chmodSync(data, 0o711);
  const command = kind === 'demo' ? ['demo'] : ['serve', '--sandbox'];
  const child = spawn(process.execPath, [BIN, ...command, '--port', '0', '--data', data], {
    env: { ...process.env, DATABASE_URL: '', TIELINE_ADMIN_KEY: '', TIELINE_RATE_LIMIT: '0' },
  });
  const output = { stdout: '', stderr: '' };
  const exited = once(child, 'close');
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const ready = /Tieline is ready at (\S+)\n/.exec((output.stdout += chunk));
      if (ready) resolve(ready[1]);
    });
    exited.then(() => reject(new Error(`tieline ended: ${output.stderr}`)));
  });

  async function api(who: string | Holder) {
    const headers = { origin: url, 'content-type': 'application/json' };
    const body = JSON.stringify(typeof who === 'string' ? { role: who } : who);
    const reply = await fetch(`${url}/v1/sandbox/sign-ins`, { method: 'POST', headers, body });
    if (!reply.ok) throw new Error(`No sign-in for ${body}: ${await reply.text()}`);
    const cookie = reply.headers.getSetCookie().map((each) => each.split(';')[0]);
    return new Api(url, { origin: url, cookie: cookie.join('; ') });
  }

  const admin = await api('admin');
  return {
    url,
    output,
    api,
    admin,
    /** A registered participant on every link. Gives what `open` and `api` take. */
    async addParticipant(code: string, name = `${code} (invented)`, details = {}): Promise<Holder> {
      const emailDomains = [`${code.toLowerCase()}.example`];
      await admin.does('POST', '/v1/participants', {
        code,
        name,
        interconnectors: LINKS,
        emailDomains,
        ...details,
      });
      const dates = { gtmaSignedOn: '2025-01-06', testTradePassedOn: '2025-01-13' };
      await admin.does('POST', `/v1/participants/${code}/registration`, dates);
      return { role: 'participant', participant: code };
    },
    advanceTo: (to: string) => admin.does('POST', '/v1/sandbox/clock/skip', { to }),
    async stop() {
      child.kill();
      await exited;
      rmSync(data, { recursive: true, force: true });
    },
  };
}
