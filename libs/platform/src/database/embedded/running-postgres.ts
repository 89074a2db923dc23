import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { clusterIn, USER } from './cluster';

export function hasCluster(dataFolder: string): boolean {
  return existsSync(join(clusterIn(dataFolder), 'PG_VERSION'));
}

/** The address of the PostgreSQL that another Tieline is running in a data folder, if one is. */
export function runningPostgresIn(dataFolder: string): string | undefined {
  try {
    const lockFile = readFileSync(join(clusterIn(dataFolder), 'postmaster.pid'), 'utf8');
    const [pid, , , port, , , , status] = lockFile.split('\n');
    // A crash leaves the file behind. This throws if there is no such process.
    process.kill(Number(pid), 0);
    if (status?.trim() !== 'ready') return undefined;
    const password = readFileSync(join(dataFolder, 'postgres-password'), 'utf8').trim();
    return `postgres://${USER}:${password}@127.0.0.1:${port}/postgres`;
  } catch {
    return undefined;
  }
}
