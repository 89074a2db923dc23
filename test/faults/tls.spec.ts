import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { startTieline, tieline } from '../harness/cli';
import { createDatabase } from '../harness/database';
import { eventually } from '../harness/eventually';
import { TlsUser } from '../harness/https';
import { makeCertificate } from '../harness/mail-receivers';
import { ADMIN_KEY } from '../harness/market';

it('serves HTTP and sockets over TLS, with strict headers, and takes a new certificate on SIGHUP', async () => {
  const [first, second] = [makeCertificate(), makeCertificate()];
  const keyFile = join(dirname(first.file), 'key.pem');
  const { url, pid, output } = await startTieline(['serve'], {
    DATABASE_URL: await createDatabase(),
    TIELINE_ADMIN_KEY: ADMIN_KEY,
    TIELINE_TLS_CERT: first.file,
    TIELINE_TLS_KEY: keyFile,
  });
  const admin = new TlsUser(url, first.cert, ADMIN_KEY);
  expect(url).toMatch(/^https:/);
  expect((await admin.emit('bids:cancel', {})).code).toBe('not-allowed');
  for (const path of ['/', '/docs', '/v1/me', '/v1/nothing']) {
    const { headers } = await admin.send('GET', path);
    expect(headers).toMatchObject({
      'strict-transport-security': 'max-age=31536000',
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
    });
    expect(headers['content-security-policy']).toMatch(
      /^default-src 'self';(?!.*script-src).*frame-ancestors 'none'/,
    );
  }
  const [, code] = /#(\w+)/.exec(output.stdout);
  const account = {
    code,
    name: 'First',
    email: 'first@operator.example',
    password: 'marsh lantern vivid oboe',
  };
  const { headers } = await admin.with().send('POST', '/v1/sign-ins/account', account);
  expect(headers['set-cookie'][0]).toMatch(/^__Host-.*; Secure/);

  writeFileSync(first.file, second.cert);
  process.kill(pid, 'SIGHUP');
  await eventually(() => expect(output.stderr).toContain('The old certificate stays in use'));
  await admin.get('/v1/me');
  writeFileSync(keyFile, second.key);
  process.kill(pid, 'SIGHUP');
  await eventually(() => new TlsUser(url, second.cert).get('/health/live'));
});

it.each([
  [{ TIELINE_TLS_CERT: 'certificate.pem' }, 'both TIELINE_TLS_CERT and TIELINE_TLS_KEY'],
  [{ TIELINE_SECRET_KEY: 'short' }, 'TIELINE_SECRET_KEY must be 32 or more'],
  [{ TIELINE_LOG_LEVEL: 'loud' }, 'TIELINE_LOG_LEVEL must be info or warn or error'],
])('does not start with %j', (env, cause) => {
  expect(tieline(['serve', '--data', '/dev/null/none'], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});
