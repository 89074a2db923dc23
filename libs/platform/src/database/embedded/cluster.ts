import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { StartError } from '../../start-error';
import { usesHandles, type Account } from './account';
import type { Binaries } from './binaries';

export const USER = 'tieline';

export function clusterIn(dataFolder: string): string {
  return join(dataFolder, 'postgres');
}

function handOver(path: string, { uid, gid }: Account): void {
  if (uid !== undefined && gid !== undefined) fs.lchownSync(path, uid, gid);
}

/** A backup that root copied belongs to root. The folder itself goes last, to mark it as done. */
function adopt(cluster: string, account: Account): void {
  if (account.uid === undefined || fs.statSync(cluster).uid === account.uid) return;
  const files = fs.readdirSync(cluster, { recursive: true, encoding: 'utf8' });
  for (const file of [...files, '.']) handOver(join(cluster, file), account);
}

/** Built aside and then renamed, so that an interrupted first start leaves no half cluster. */
function create(cluster: string, passwordFile: string, account: Account, bin: Binaries): void {
  const draft = fs.mkdtempSync(`${cluster}-new-`);
  handOver(draft, account);
  handOver(passwordFile, account);
  const password = fs.openSync(passwordFile, 'r');
  const paths = usesHandles(account)
    ? ['--pgdata=/proc/self/cwd', '--pwfile=/proc/self/fd/3']
    : [`--pgdata=${draft}`, `--pwfile=${passwordFile}`];
  const run = spawnSync(
    join(bin.folder, 'bin', 'initdb'),
    [...paths, `--username=${USER}`, '--auth=scram-sha-256', '--encoding=UTF8', '--locale=C'],
    { ...account, cwd: draft, env: { TZ: 'UTC' }, stdio: ['ignore', 'ignore', 'pipe', password] },
  );
  fs.closeSync(password);
  if (run.status === 0 && !fs.existsSync(cluster)) {
    fs.renameSync(draft, cluster);
    return;
  }
  fs.rmSync(draft, { recursive: true, force: true });
  if (run.status !== 0) {
    const cause = run.error?.message ?? String(run.stderr).trim();
    throw new StartError(`Cannot create a database in ${cluster}: ${cause}`);
  }
}

/** Creates the cluster if there is none, and gives its password. */
export function prepareCluster(dataFolder: string, account: Account, binaries: Binaries): string {
  const cluster = clusterIn(dataFolder);
  const passwordFile = join(dataFolder, 'postgres-password');
  if (!fs.existsSync(cluster)) {
    fs.mkdirSync(dataFolder, { recursive: true });
    if (!fs.existsSync(passwordFile)) {
      fs.writeFileSync(passwordFile, randomBytes(32).toString('hex'), { mode: 0o600, flush: true });
    }
    create(cluster, passwordFile, account, binaries);
  }
  // Only a real cluster, so that a mistaken --data gives nobody another folder.
  if (fs.existsSync(join(cluster, 'PG_VERSION'))) adopt(cluster, account);
  return fs.readFileSync(passwordFile, 'utf8').trim();
}
