// The database and the servers that a benchmark runs, and that end with it.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import pg from 'pg';
import { EmbeddedPostgres } from '../../dist/libs/platform/src/database/embedded/embedded-postgres.js';

export const ROOT = join(import.meta.dirname, '../..');
export const ADMIN_KEY = 'an-administrator-key-for-benchmarks';

const folder = mkdtempSync(join(tmpdir(), 'tieline-bench-'));
const running = new Set();
let postgres;

/** Each server's highest resident memory, in MB, taken as it is stopped. */
export const peaksMb = [];

export async function query(url, sql, values) {
  const client = new pg.Client(url);
  await client.connect();
  return client
    .query(sql, values)
    .then(({ rows }) => rows)
    .finally(() => client.end());
}

/** An empty one, on a PostgreSQL with its default settings, and so with fsync on. */
export async function createDatabase() {
  postgres ??= await EmbeddedPostgres.start(folder, process.env.TIELINE_POSTGRES_DIR || undefined);
  const name = `bench_${randomBytes(4).toString('hex')}`;
  await query(postgres.url, `CREATE DATABASE ${name}`);
  return new URL(name, postgres.url).href;
}

/** Of a process and its children, from Linux's /proc. `VmHWM` is the peak, and `VmRSS` now. */
export function memoryMb(pid, field) {
  const own = Number(
    new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1],
  );
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return children.reduce((mb, child) => mb + memoryMb(child, field), (own * 1024) / 1e6);
}

/** Runs Node until it prints the address at which it is ready. Its log goes to a file. */
export async function startProgram(args, env = {}) {
  const log = join(folder, `${randomBytes(4).toString('hex')}.log`);
  const child = spawn(process.execPath, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', openSync(log, 'w')],
  });
  const ended = once(child, 'close');
  for await (const line of createInterface(child.stdout)) {
    const [, url] = /ready at (\S+)/.exec(line) ?? [];
    if (!url) continue;
    child.stdout.resume();
    const program = {
      url,
      pid: child.pid,
      stop: () => {
        running.delete(program);
        child.kill();
        return ended;
      },
    };
    running.add(program);
    return program;
  }
  throw new Error(`${args.join(' ')} ended: ${readFileSync(log, 'utf8')}`);
}

/** As an operator runs it, but for the rate limit, and a clock that can be moved. */
export async function startTieline(databaseUrl) {
  const profile = process.env.TIELINE_PROFILE
    ? ['--cpu-prof', `--cpu-prof-dir=${process.env.TIELINE_PROFILE}`]
    : [];
  const server = await startProgram(
    [...profile, join(ROOT, 'dist/apps/cli/src/main.js'), 'serve', '--sandbox', '--port', '0'],
    {
      DATABASE_URL: databaseUrl,
      TIELINE_ADMIN_KEY: ADMIN_KEY,
      TIELINE_SECRET_KEY: ADMIN_KEY,
      TIELINE_RATE_LIMIT: '0',
    },
  );
  const { stop, pid } = server;
  return Object.assign(server, {
    stop: () => {
      peaksMb.push(memoryMb(pid, 'VmHWM'));
      return stop();
    },
  });
}

export async function stopServers() {
  await Promise.all([...running].map((program) => program.stop()));
}

export async function stopEverything() {
  await stopServers();
  await postgres?.stop();
  rmSync(folder, { recursive: true, force: true });
}
