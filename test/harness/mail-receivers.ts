import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { temporaryFolder } from './cli';

const closers: (() => void)[] = [];
afterEach(() => closers.splice(0).forEach((close) => close()));

/** Self-signed, for this machine. The product trusts it if `NODE_EXTRA_CA_CERTS` names its file. */
export function makeCertificate() {
  const folder = temporaryFolder();
  const [keyFile, file] = [join(folder, 'key.pem'), join(folder, 'certificate.pem')];
  const subject = '-subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1';
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 ${subject}`;
  execFileSync('openssl', [...request.split(' '), '-keyout', keyFile, '-out', file], {
    stdio: 'pipe',
  });
  return { file, key: readFileSync(keyFile), cert: readFileSync(file) };
}
type Certificate = ReturnType<typeof makeCertificate>;

/** Listens on loopback until the test ends. */
async function listen(server: Server) {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => undefined)));
  closers.push(() => {
    server.close();
    sockets.forEach((socket) => socket.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as AddressInfo).port, sockets };
}

/** Takes connections, and then says nothing or drops them. */
export function brokenServer(how: 'hangs' | 'drops') {
  return listen(createServer((socket) => (how === 'drops' ? socket.destroy() : socket.resume())));
}

export const MAIL_LOGIN = { user: 'trading', password: 'a-password-of-the-test-mail-server' };

/** Wants TLS and `MAIL_LOGIN`. It answers a recipient in `refusals` with that code. */
export async function mailServer({ key, cert }: Certificate, tls = 'starttls') {
  const received = [];
  const refusals: Record<string, number> = {};
  const smtp = new SMTPServer({
    key,
    cert,
    secure: tls === 'implicit',
    hideSTARTTLS: tls === 'none',
    disabledCommands: tls === 'none' ? ['STARTTLS'] : [],
    allowInsecureAuth: tls === 'none',
    disableReverseLookup: true,
    onAuth: ({ username, password }, _, done) =>
      username === MAIL_LOGIN.user && password === MAIL_LOGIN.password
        ? done(null, { user: username })
        : done(new Error('Wrong password')),
    onRcptTo: ({ address }, _, done) => {
      const responseCode = refusals[address];
      done(responseCode ? Object.assign(new Error('Not now'), { responseCode }) : null);
    },
    onData: async (stream, { envelope, secure }, done) => {
      const to = envelope.rcptTo.map(({ address }) => address);
      received.push({ to, secure, mail: await simpleParser(stream) });
      done();
    },
  }).on('error', () => undefined);
  const { port } = await listen(smtp.server);
  return { received, refusals, settings: { host: '127.0.0.1', port, tls, ...MAIL_LOGIN } };
}

/** Keeps each call, and answers it as `answer` says. */
export async function webhookReceiver({ key, cert }: Certificate) {
  const receiver = {
    url: '',
    calls: [],
    answer: (response: ServerResponse): unknown => response.writeHead(204).end(),
  };
  const server = createHttpsServer({ key, cert }, async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    receiver.calls.push({ path: request.url, headers: request.headers, body });
    receiver.answer(response);
  });
  receiver.url = `https://localhost:${(await listen(server)).port}/hook`;
  return receiver;
}
