import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../../log';
import { StartError } from '../../start-error';
import { accountFor } from './account';
import { binariesFor, removeCopy, type Binaries } from './binaries';
import { clusterIn, prepareCluster, USER } from './cluster';
import { launchPostgres, type Launch, type PostgresProcess } from './postgres-process';
import { sparePort } from './spare-port';

const RETRY_MS = 250;
/** Long enough for the watchdog of a killed Tieline to have stopped its PostgreSQL. */
const TRIES_WHILE_IN_USE = 24;
const IN_USE = /lock file "postmaster.pid" already exists|shared memory block .* still in use/;
const PORT_TAKEN = /could not bind IPv4 address .*: Address already in use/;

async function launchWhenFree(
  place: Omit<Launch, 'port'>,
  choosePort: () => Promise<number>,
): Promise<{ launch: Launch; postgres: PostgresProcess }> {
  for (let tries = 1; tries <= TRIES_WHILE_IN_USE; tries += 1) {
    const launch = { ...place, port: await choosePort() };
    const postgres = launchPostgres(launch);
    try {
      await postgres.ready;
      return { launch, postgres };
    } catch (error) {
      const { message } = error as Error;
      if (PORT_TAKEN.test(message) && tries < TRIES_WHILE_IN_USE) continue;
      if (!IN_USE.test(message)) {
        throw new StartError(`PostgreSQL did not start in ${place.cluster}:\n${message}`);
      }
      await sleep(RETRY_MS);
    }
  }
  throw new StartError(
    `${place.cluster} is in use by another Tieline. Stop that one or choose another --data. ` +
      'Instances that are to share a database need DATABASE_URL.',
  );
}

/** A private PostgreSQL in a data folder, which lives as long as this process. */
export class EmbeddedPostgres {
  private stopping = false;
  private readonly supervision: Promise<void>;

  private constructor(
    readonly url: string,
    private readonly launch: Launch,
    private postgres: PostgresProcess,
  ) {
    this.supervision = this.supervise();
  }

  /** `postgresFolder` is an installed PostgreSQL, to run in place of the one from npm. */
  static async start(
    dataFolder: string,
    postgresFolder?: string,
    choosePort: () => Promise<number> = sparePort,
  ): Promise<EmbeddedPostgres> {
    const folder = resolve(dataFolder);
    let binaries: Binaries | undefined;
    try {
      const cluster = clusterIn(folder);
      const account = accountFor(cluster);
      binaries = binariesFor(account, postgresFolder);
      const password = prepareCluster(folder, account, binaries);
      const { launch, postgres } = await launchWhenFree({ cluster, account, binaries }, choosePort);
      const url = `postgres://${USER}:${password}@127.0.0.1:${launch.port}/postgres`;
      return new EmbeddedPostgres(url, launch, postgres);
    } catch (error) {
      if (binaries) removeCopy(binaries);
      if (error instanceof StartError) throw error;
      throw new StartError(`Cannot keep data in ${folder}: ${(error as Error).message}`);
    }
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await this.postgres.stop();
    await this.supervision;
    removeCopy(this.launch.binaries);
  }

  private async supervise(): Promise<void> {
    for (;;) {
      await this.postgres.exited;
      if (!this.stopping) await sleep(RETRY_MS);
      if (this.stopping) return;
      log('PostgreSQL has stopped. Starting it again.');
      this.postgres = launchPostgres(this.launch);
      await this.postgres.ready.catch(async (error: unknown) => {
        log(`PostgreSQL did not start: ${(error as Error).message}`);
        if (!this.stopping) await sleep(4 * RETRY_MS);
      });
    }
  }
}
