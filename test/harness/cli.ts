import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');
export const BIN = join(ROOT, 'dist/apps/cli/src/main.js');
const COMMAND = ['--require', join(__dirname, 'compile-cache.cjs'), BIN];

/** The developer's own settings must not reach the product under test. */
function environment(env: object) {
  const unset = {
    DATABASE_URL: '',
    TIELINE_ADMIN_KEY: '',
    TIELINE_RATE_LIMIT: '',
    TIELINE_SECRET_KEY: '',
    TIELINE_SECRET_KEY_FILE: '',
  };
  return { ...process.env, ...unset, ...env };
}

/** Runs the built command to its end. */
export function tieline(args: string[], { input = '' as string | Buffer, env = {} } = {}) {
  const run = spawnSync(process.execPath, [...COMMAND, ...args], {
    input,
    env: environment(env),
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    timeout: 50_000,
  });
  return { status: run.status, stdout: run.stdout, stderr: run.stderr };
}

export function verify(evidence: unknown) {
  return tieline(['verify', '-'], { input: JSON.stringify(evidence) });
}

export const VERIFIED = { status: 0, stdout: 'standard input: verified\n', stderr: '' };

const running = new Set<() => Promise<unknown>>();
const folders: string[] = [];

afterAll(async () => {
  await Promise.all([...running].map((stop) => stop()));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Closed to other users, as a home folder often is. Removed after the file's tests. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tieline-test-'));
  folders.push(folder);
  return folder;
}

/** Starts `serve` or `demo` on a free port, and waits until it says that it is ready. */
export async function startTieline(args: string[], env = {}, command = COMMAND) {
  const child = spawn(process.execPath, [...command, ...args, '--port', '0'], {
    env: environment(env),
  });
  const output = { stdout: '', stderr: '' };
  const exited = once(child, 'close');
  const stop = async (signal: NodeJS.Signals = 'SIGTERM') => {
    running.delete(stop);
    child.kill(signal);
    return (await exited)[0];
  };
  running.add(stop);
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      output.stdout += chunk;
      const ready = /Tieline is ready at (\S+)\n/.exec(output.stdout);
      if (ready) resolve(ready[1]);
    });
    exited.then(() => reject(new Error(`tieline ended: ${output.stderr}`)));
  });
  return { url, output, stop, pid: child.pid };
}
