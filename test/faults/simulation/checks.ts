import { SETTLEMENT } from '../../harness/back-office';
import { eventually } from '../../harness/eventually';
import { rerunChanged } from './accounts';
import type { Callers } from './callers';
import { Feed } from './notices';
import { VIEWS, type View } from './views';
import type { World } from './world';

/** The parts that a request to each path can change. */
const TOUCHED: [RegExp, View[]][] = [
  [/clock/, [VIEWS.auctions, VIEWS.sales, VIEWS.rights]],
  [/participants/, [VIEWS.participants, VIEWS.bids, VIEWS.sales]],
  [/^\/v1\/auctions.*bids$/, [VIEWS.bids]],
  [/^\/v1\/auctions(?!.*bids$)/, [VIEWS.auctions]],
  [/close$|^\/v1\/nominations|settlement/, [VIEWS.trades, VIEWS.statements]],
  [/invoice/, [VIEWS.invoices]],
  [/capacity\/auctions/, [VIEWS.sales]],
  [/finalise|transfers|gates/, [VIEWS.rights]],
];
const STARTS_WORK = /close$|^\/v1\/nominations|settlement/;

/** Holds the server's state against the model's. */
export class Checks {
  private readonly feeds = new Map<string, Feed>();
  private turn = 0;

  constructor(
    private readonly world: World,
    private readonly callers: Callers,
    private readonly firstSeq: number,
  ) {}

  private get parties() {
    return [...new Set(this.world.keys.map(({ party }) => party))];
  }

  private keyOf(party: string) {
    return this.world.keys.find((key) => key.party === party);
  }

  private async look(party: string, views: View[]) {
    if (!this.feeds.has(party)) this.feeds.set(party, new Feed(party, this.firstSeq));
    const read = this.callers.reader(this.keyOf(party));
    const looks = views.map((view) => view(this.world, party, read));
    await Promise.all([this.feeds.get(party).check(this.world, read), ...looks]);
  }

  /** The back office follows the journal and runs months in jobs, and the apps answer each other. */
  private async awaitBackOffice() {
    const read = this.callers.reader(this.keyOf('staff'));
    await read(`${SETTLEMENT}/defaults?limit=1`);
    await eventually(async () => {
      const { items } = await read('/v1/jobs?limit=20');
      expect(items.filter(({ status }) => status !== 'done')).toEqual([]);
    }, 2000);
    rerunChanged(this.world);
  }

  /** What the step could have touched, as staff, and another part as each party in turn. */
  async afterStep(path: string) {
    if (STARTS_WORK.test(path)) await this.awaitBackOffice();
    const touched = TOUCHED.flatMap(([paths, views]) => (paths.test(path) ? views : []));
    await this.look('staff', [...new Set(touched)]);
    const views = Object.values(VIEWS);
    const party = this.parties[Math.floor(++this.turn / views.length) % this.parties.length];
    await this.look(party, [views[this.turn % views.length]]);
    for (const key of this.callers.sockets.keys()) {
      if (key.revoked) await this.callers.expectCutOff(key);
    }
  }

  /** Every part as every party, whose socket must have had the same notices as its list. */
  async everything() {
    for (const party of this.parties) {
      const { events: heard } = await this.callers.socketOf(this.keyOf(party));
      await this.look(party, Object.values(VIEWS));
      const { events } = this.feeds.get(party);
      await eventually(() => expect(heard.length).toBeGreaterThanOrEqual(events.length));
      expect(heard.slice(0, events.length)).toEqual(events);
    }
  }
}
