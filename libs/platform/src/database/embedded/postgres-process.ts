import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { usesHandles, type Account } from './account';
import type { Binaries } from './binaries';

export interface Launch {
  cluster: string;
  port: number;
  account: Account;
  binaries: Binaries;
}

export interface PostgresProcess {
  /** Settles once it accepts connections, or rejects with its last words. */
  ready: Promise<void>;
  exited: Promise<void>;
  stop(): Promise<void>;
}

/** The pipe closes however Node ends, `kill -9` included, and PostgreSQL then stops too. */
const WATCHDOG = `read -r line; kill -INT "$1"
  if [ -n "$2" ]; then sleep 5; rm -rf "$2"; fi`;

const LAST_WORDS_LENGTH = 2000;

export function launchPostgres({ cluster, port, account, binaries }: Launch): PostgresProcess {
  const settings = [
    `port=${port}`,
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'lc_messages=C',
  ];
  // Detached, so that Ctrl-C lets the server finish its requests before the database goes.
  const postgres = spawn(
    join(binaries.folder, 'bin', 'postgres'),
    [
      '-D',
      usesHandles(account) ? '/proc/self/cwd' : cluster,
      ...settings.flatMap((s) => ['-c', s]),
    ],
    { ...account, cwd: cluster, env: {}, detached: true, stdio: ['ignore', 'ignore', 'pipe'] },
  );
  const watchdog = spawn(
    '/bin/sh',
    ['-c', WATCHDOG, 'sh', `${postgres.pid}`, binaries.copy ?? ''],
    {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    },
  );

  let lastWords = '';
  const exited = new Promise<void>((resolve) => {
    postgres.on('error', ({ message }) => (lastWords = message));
    postgres.once('close', () => {
      watchdog.kill('SIGKILL');
      resolve();
    });
  });
  const ready = new Promise<void>((resolve, reject) => {
    postgres.stderr.on('data', (chunk) => {
      const words = lastWords + String(chunk);
      if (words.includes('ready to accept connections')) resolve();
      lastWords = words.slice(-LAST_WORDS_LENGTH);
    });
    void exited.then(() => reject(new Error(lastWords.trim())));
  });
  return {
    ready,
    exited,
    stop: () => {
      postgres.kill('SIGINT');
      return exited;
    },
  };
}
