import { setTimeout as sleep } from 'node:timers/promises';
import { addParties, approve } from '../../harness/back-office';
import { eventually } from '../../harness/eventually';
import { TradingDesk } from '../../harness/trading-month';
import { Callers } from './callers';
import { Dice } from './dice';
import { Load, OFFER_MW } from './load';
import type { Pair } from './pair';
import { Roamer } from './roamer';
import { Tripwire, type Moment, type Phase, type Trip } from './tripwire';

export interface Blow {
  moment: Moment;
  /** Kills something, while the transaction that was caught is held. */
  deal(trip: Trip): Promise<void>;
}

const trials: Trial[] = [];
afterEach(() => trials.splice(0).forEach((trial) => trial.abandon()));

/** Month after month of trading, each from an auction to its invoices, under bidding load. */
export class Trial {
  readonly callers: Callers;
  readonly load: Load;
  /** Follows every event. */
  staff: Roamer;
  readonly closed: { id: string; month: string; bidDeadline: string }[] = [];
  readonly trips: (Trip & { phase: Phase; month: string })[] = [];
  /** From asking for a month's run to having its statements. */
  slowestRunMs = 0;
  private live: Awaited<ReturnType<TradingDesk['open']>>;
  private readonly desk: TradingDesk;
  private readonly wire: Tripwire;
  private readonly dice = new Dice('trial');

  constructor(readonly pair: Pair) {
    this.callers = new Callers(pair);
    this.load = new Load(this.callers);
    this.desk = new TradingDesk(pair.market);
    this.wire = new Tripwire(pair.switches);
    trials.push(this);
  }

  async begin() {
    const { market } = this.pair;
    for (const name of ['admin', 'trader', 'analyst', 'approver', 'ash', 'birch', 'cedar']) {
      market[name] = this.callers.insistent(market[name]);
    }
    await addParties(market);
    await this.desk.addParties();
    await this.openNext();
    this.staff = new Roamer(this.pair, market.trader);
    this.load.start([market.ash, market.birch, market.cedar]);
    return this;
  }

  async month(blows: Partial<Record<Phase, Blow>> = {}) {
    const { market } = this.pair;
    const auction = this.live;
    const { month } = auction;
    const during = async <Result>(
      phase: Phase,
      work: () => Promise<Result>,
      whileHeld?: () => Promise<unknown>,
    ) => {
      const blow = blows[phase];
      if (!blow) return Promise.resolve(whileHeld?.()).then(work);
      await this.pair.whole();
      const strike = async (trip: Trip) => {
        await whileHeld?.();
        await blow.deal(trip);
        trip.link.cut();
        this.trips.push({ ...trip, phase, month });
        if (this.dice.below(2) === 0) this.staff.move();
      };
      return (await Promise.all([this.wire.catch(phase, blow.moment).then(strike), work()]))[1];
    };

    await during('submission', async () => undefined);
    await this.everyoneHasBid();

    // The deadline passes over a submission that was in time, with the clearing waiting behind it.
    let clearing: Promise<unknown>;
    await during(
      'deadline',
      async () => undefined,
      async () => {
        const to = new Date(Date.parse(auction.bidDeadline) - 100).toISOString();
        await market.admin.does('POST', '/v1/sandbox/clock/skip', { to });
        await sleep(110);
        clearing = market.trader.does('POST', `${auction.path}/clear`);
        clearing.catch(() => null);
        await sleep(this.dice.below(50));
      },
    );
    await clearing;

    await during('close', () => market.trader.does('POST', `${auction.path}/close`));
    this.closed.push(auction);
    for (const trade of await market.trader.list(`/v1/trades?auction=${auction.id}`)) {
      await this.desk.nominate(trade, OFFER_MW);
    }
    await this.openNext();
    await this.desk.complete(`${month}-14`);

    const statements = await during('settlement run', async () => {
      const began = performance.now();
      const prepared = await this.desk.run(month);
      this.slowestRunMs = Math.max(this.slowestRunMs, performance.now() - began);
      return prepared;
    });
    for (const statement of statements) await approve(market, statement);
    // Together, so that one waits for its number behind the one that is struck.
    await during('invoice numbering', () =>
      Promise.all(statements.map(({ path }) => market.analyst.does('POST', `${path}/invoice`))),
    );
  }

  everyoneHasBid() {
    return eventually(() => {
      const bidders = this.load.acknowledgedIn(this.live.id).map((each) => each.participant);
      expect(new Set(bidders).size).toBe(3);
    }, 2400);
  }

  abandon() {
    this.callers.isOver = true;
    this.load.stop().catch(() => null);
    for (const roamer of [this.staff, ...this.load.roamers]) roamer?.close();
  }

  /** The two cheapest of the three offers fill its lot. */
  private async openNext() {
    const day = new Date(Date.UTC(2040, this.closed.length, 14)).toISOString().slice(0, 10);
    const auction = await this.desk.open(day, [], { volumeMw: 2 * OFFER_MW });
    this.load.auction = this.live = { ...auction, month: day.slice(0, 7) };
  }
}
