import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sparePort } from '../../libs/platform/src/database/embedded/spare-port';
import { ROOT, temporaryFolder } from '../harness/cli';
import { query, SERVER_URL } from '../harness/database';
import { eventually } from '../harness/eventually';
import { TlsUser } from '../harness/https';
import { makeCertificate } from '../harness/mail-receivers';
import { ADMIN_KEY, LINKS, lot, offer } from '../harness/market';

const missing = ['docker-compose', 'traefik'].filter((name) => spawnSync(name, ['version']).error);
if (missing.length > 0)
  process.stderr.write(`SKIPPED the compose topology: ${missing.join(' and ')} not found.\n`);

const stops = [];
afterAll(() => Promise.all(stops.map((stop) => stop())));

function run([program, ...args]: string[], options: object) {
  const child = spawn(program, args, { ...options, stdio: 'ignore' });
  const ended = once(child, 'close');
  stops.push(() => child.kill() && ended);
}

/** A folder with only what the image's last stage copies, and the command that it starts with. */
function image() {
  const [, lastStage] = readFileSync(join(ROOT, 'Dockerfile'), 'utf8').split(/^FROM .*slim$/m);
  const cwd = temporaryFolder();
  for (const [, from, to] of lastStage.matchAll(/^COPY --from=build \/app\/(\S+) (\S+)$/gm)) {
    if (from === 'node_modules') symlinkSync(join(ROOT, from), join(cwd, to));
    else cpSync(join(ROOT, from), join(cwd, to), { recursive: true });
  }
  return { cwd, entrypoint: JSON.parse(/^ENTRYPOINT (.*)$/m.exec(lastStage)[1]) };
}

/** Each service's own command and settings. Only names, ports and mounts become this machine's. */
(missing.length > 0 ? it.skip : it)(
  'runs as docker-compose.yml lays it out: an auction reaches the back office through the proxy',
  async () => {
    const ports = {
      acp: await sparePort(),
      settlement: await sparePort(),
      proxy: await sparePort(),
    };
    const url = `https://localhost:${ports.proxy}`;
    const dotEnv = {
      POSTGRES_PASSWORD: randomBytes(24).toString('hex'),
      TIELINE_SECRET_KEY: randomBytes(32).toString('hex'),
      TIELINE_PUBLIC_URL: url,
      TIELINE_ADMIN_KEY: ADMIN_KEY,
    };
    const compose = (env) =>
      execFileSync('docker-compose', ['--env-file', '/dev/null', 'config', '--format', 'json'], {
        cwd: ROOT,
        env: { PATH: process.env.PATH, ...env },
        stdio: 'pipe',
      });
    expect(() => compose({})).toThrow('set it in .env');
    const { services, networks } = JSON.parse(String(compose(dotEnv)));

    const { POSTGRES_USER, POSTGRES_DB, POSTGRES_PASSWORD } = services.postgres.environment;
    // The run's PostgreSQL has a `tieline` of its own. This one is no superuser.
    const suffix = `_${randomBytes(4).toString('hex')}`;
    await query(
      SERVER_URL,
      `CREATE ROLE ${POSTGRES_USER}${suffix} LOGIN PASSWORD '${POSTGRES_PASSWORD}'`,
    );
    await query(
      SERVER_URL,
      `CREATE DATABASE ${POSTGRES_DB}${suffix} OWNER ${POSTGRES_USER}${suffix}`,
    );
    const mount = temporaryFolder();
    const local = (text: string, service = '') =>
      text
        .replace(`//${POSTGRES_USER}:`, `//${POSTGRES_USER}${suffix}:`)
        .replace(
          `postgres:5432/${POSTGRES_DB}`,
          `${new URL(SERVER_URL).host}/${POSTGRES_DB}${suffix}`,
        )
        .replace(/\b(acp|settlement):3000/g, (_, name) => `127.0.0.1:${ports[name]}`)
        .replace(/(^|:)(3000|8443)\b/, `$1${ports[service]}`)
        .replace(networks.default.ipam.config[0].subnet, '127.0.0.1')
        .replace('0.0.0.0', '127.0.0.1')
        .replaceAll(services.proxy.volumes[0].target, mount);

    const { cwd, entrypoint } = image();
    const environmentOf = (name) => ({
      PATH: process.env.PATH,
      ...Object.fromEntries(
        Object.entries<string>(services[name].environment).map(([key, value]) => [
          key,
          local(value),
        ]),
      ),
    });
    const apps = ['acp', 'settlement'];
    for (const name of apps) {
      run([...entrypoint, ...services[name].command.map((word) => local(word, name))], {
        cwd,
        env: environmentOf(name),
      });
    }
    for (const name of apps) {
      const [, program, ...args] = services[name].healthcheck.test.map((word) => local(word, name));
      await eventually(() => execFileSync(program, args, { stdio: 'ignore' }));
    }
    const { cert, key } = makeCertificate();
    mkdirSync(join(mount, 'tls'));
    writeFileSync(join(mount, 'tls/certificate.pem'), cert);
    writeFileSync(join(mount, 'tls/key.pem'), key);
    writeFileSync(
      join(mount, 'proxy.yml'),
      local(readFileSync(join(services.proxy.volumes[0].source, 'proxy.yml'), 'utf8')),
    );
    run(['traefik', ...services.proxy.command.map((word) => local(word, 'proxy'))], { cwd: mount });

    const admin = new TlsUser(url, cert, ADMIN_KEY);
    await eventually(() => admin.get('/health/ready'));
    expect((await admin.with().send('GET', '/').expect(200)).headers).toHaveProperty(
      'strict-transport-security',
    );
    const keyFor = async (holder) =>
      admin.with((await admin.does('POST', '/v1/api-keys', { name: holder.role, ...holder })).key);
    await admin.does('POST', '/v1/participants', {
      code: 'ASH',
      name: 'Ash (invented)',
      interconnectors: LINKS,
      emailDomains: [],
    });
    await admin.does('POST', '/v1/participants/ASH/registration', {
      gtmaSignedOn: '2025-01-06',
      testTradePassedOn: '2025-01-13',
    });
    const trader = await keyFor({ role: 'trader' });
    const ash = await keyFor({ role: 'participant', participant: 'ASH' });
    const window = {
      bidDeadline: new Date(Date.now() + 4000).toISOString(),
      shortWindowReason: 'A real clock',
    };
    const { id } = await trader.does('POST', '/v1/auctions', { lots: [lot()], ...window });
    const submission = { auction: id, idempotencyKey: 'first', bids: [offer(100, '80.00')] };
    expect(await ash.emit('bids:submit', submission)).toMatchObject({ status: 'positive' });
    await eventually(() => trader.does('POST', `/v1/auctions/${id}/clear`));
    await trader.does('POST', `/v1/auctions/${id}/close`);
    expect(
      await ash.send('GET', '/v1/settlement/trade-statements/2040-01').then(({ text }) => text),
    ).toContain('8000.00');

    const audit = execFileSync(entrypoint[0], [...entrypoint.slice(1), 'audit'], {
      cwd,
      env: environmentOf('acp'),
    });
    expect(String(audit)).toContain('Verified');
  },
  120_000,
);
