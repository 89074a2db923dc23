import { ADMIN_KEY, Market } from '../../harness/market';
import { User } from '../../harness/user';
import type { Cluster } from './cluster';
import { Switch } from './switch';

const ROLE = 'market';

type Instance = Market['server'];

/** Two instances on one database, each through a switch of its own. */
export class Pair {
  readonly market = new Market();
  switches: Switch[];
  /** Undefined while it is down. */
  readonly instances: (Instance | undefined)[] = [];
  private readonly everStarted: Instance[] = [];
  private readonly starting: Promise<void>[] = [];

  constructor(private readonly cluster: Cluster) {}

  async start() {
    await this.cluster.addUser(ROLE);
    this.switches = await Promise.all([0, 1].map(() => new Switch(this.cluster.port).start()));
    await Promise.all([0, 1].map((index) => this.startInstance(index)));
    const { market } = this;
    market.server = this.instances[0];
    market.admin = new User(market.server.url, ADMIN_KEY);
    for (const role of ['trader', 'analyst', 'approver']) {
      market[role] = await market.addUser({ role });
    }
    for (const name of ['ash', 'birch', 'cedar']) {
      market[name] = await market.addParticipant(name.toUpperCase());
    }
    return this;
  }

  /** Those that a load balancer would offer. */
  get urls() {
    return this.instances.flatMap((instance) => instance?.url ?? []);
  }

  /** An instance logs every error that it did not expect. */
  get failures() {
    return this.everStarted
      .map(({ output }) => output.stderr)
      .filter((log) => log.includes('"level":"error"'));
  }

  /** Another takes its place in the background. */
  async kill(index: number) {
    const instance = this.instances[index];
    this.instances[index] = undefined;
    await instance.stop('SIGKILL');
    this.starting.push(this.startInstance(index));
  }

  async whole() {
    await Promise.all(this.starting);
  }

  private async startInstance(index: number) {
    const DATABASE_URL = this.cluster.urlAt(this.switches[index].port, ROLE);
    this.instances[index] = await this.market.startInstance([], { DATABASE_URL });
    this.everStarted.push(this.instances[index]);
  }
}
