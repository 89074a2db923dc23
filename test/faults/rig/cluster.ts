import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { accountFor } from '../../../libs/platform/src/database/embedded/account';
import { binariesFor, removeCopy } from '../../../libs/platform/src/database/embedded/binaries';
import { prepareCluster, USER } from '../../../libs/platform/src/database/embedded/cluster';
import { launchPostgres } from '../../../libs/platform/src/database/embedded/postgres-process';
import type { Launch } from '../../../libs/platform/src/database/embedded/postgres-process';
import { sparePort } from '../../../libs/platform/src/database/embedded/spare-port';
import { query } from '../../harness/database';
import { eventually } from '../../harness/eventually';

const clusters: Cluster[] = [];
const folders: string[] = [];

afterAll(async () => {
  await Promise.all(clusters.map((cluster) => cluster.stop()));
  for (const { launch } of clusters) removeCopy(launch.binaries);
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
});

function newFolder() {
  folders.push(fs.mkdtempSync(join(tmpdir(), 'tieline-test-')));
  return folders.at(-1);
}

/** Each of them leads its own process group, so they are found by their parent. */
function childrenOf(parent: number) {
  return fs
    .readdirSync('/proc')
    .map(Number)
    .filter((pid) => {
      try {
        const stat = pid ? fs.readFileSync(`/proc/${pid}/stat`, 'utf8') : '';
        return stat.slice(stat.lastIndexOf(')')).split(' ')[2] === String(parent);
      } catch {
        return false;
      }
    });
}

/** A PostgreSQL of the test's own, which nothing starts again unless the test does. */
export class Cluster {
  private process: ReturnType<typeof launchPostgres> | undefined;

  private constructor(
    readonly launch: Launch,
    private readonly password: string,
  ) {
    clusters.push(this);
  }

  static async create() {
    const folder = newFolder();
    const cluster = join(folder, 'postgres');
    const account = accountFor(cluster);
    const binaries = binariesFor(account, process.env.TIELINE_POSTGRES_DIR || undefined);
    const password = prepareCluster(folder, account, binaries);
    const created = new Cluster({ cluster, account, binaries, port: await sparePort() }, password);
    // A killed server would leave its segments in /dev/shm.
    created.configure('dynamic_shared_memory_type = mmap');
    return created;
  }

  get port() {
    return this.launch.port;
  }

  urlAt(port = this.port, user = USER) {
    return `postgres://${user}:${this.password}@127.0.0.1:${port}/postgres`;
  }

  query(sql: string) {
    return query(this.urlAt(), sql);
  }

  /** With no more rights than the manual asks for. */
  async addUser(name: string) {
    await this.query(`CREATE ROLE ${name} LOGIN PASSWORD '${this.password}';
      ALTER DATABASE postgres OWNER TO ${name}`);
  }

  configure(...lines: string[]) {
    fs.appendFileSync(join(this.launch.cluster, 'postgresql.auto.conf'), `${lines.join('\n')}\n`);
  }

  /** A cold copy, which streams from a port, and without which this one confirms no commit. */
  async addStandby(primaryPort: number) {
    const cluster = join(newFolder(), 'postgres');
    execFileSync('cp', ['-a', this.launch.cluster, cluster]);
    fs.writeFileSync(join(cluster, 'standby.signal'), '');
    const launch = { ...this.launch, cluster, port: await sparePort() };
    const standby = new Cluster(launch, this.password);
    standby.configure(
      `primary_conninfo = '${this.urlAt(primaryPort)}?application_name=standby'`,
      'wal_retrieve_retry_interval = 200ms',
    );
    this.configure("synchronous_standby_names = 'standby'");
    return standby;
  }

  /** The children of a killed server can take a moment to let go of its memory. */
  async start() {
    await eventually(() => (this.process = launchPostgres(this.launch)).ready, 100);
  }

  async startAsStandby() {
    this.process = launchPostgres(this.launch);
    this.process.ready.catch(() => null);
    await eventually(() => this.query('SELECT'));
  }

  async promote() {
    expect(await this.query('SELECT pg_promote() AS done')).toEqual([{ done: true }]);
  }

  /** The postmaster is stopped first, so that it neither forks nor tidies up. */
  signal(signal: 'SIGKILL' | 'SIGSTOP' | 'SIGCONT') {
    const pidFile = fs.readFileSync(join(this.launch.cluster, 'postmaster.pid'), 'utf8');
    const postmaster = Number(pidFile.split('\n')[0]);
    process.kill(postmaster, 'SIGSTOP');
    for (const pid of [...childrenOf(postmaster), postmaster]) process.kill(pid, signal);
  }

  async kill() {
    this.signal('SIGKILL');
    await this.process.exited;
    this.process = undefined;
  }

  async stop() {
    if (!this.process) return;
    this.signal('SIGCONT');
    await this.process.stop();
  }
}
