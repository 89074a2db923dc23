import { setTimeout as sleep } from 'node:timers/promises';
import type { User } from '../../harness/user';
import type { Answer, Callers, Transport } from './callers';
import { Dice } from './dice';
import { Roamer } from './roamer';

export interface Submission {
  key: string;
  auction: string;
  participant: string;
  pence: number;
  bids: object[];
  isCompliant: boolean;
  /** The one that brought its answer. */
  transport: Transport;
  answer: Answer;
}

/** Every offer is of this volume, for one hour. */
export const OFFER_MW = 100;

/** Each participant bids on both transports at once, and keeps what it sent and what it was told. */
export class Load {
  /** The auction to bid in. */
  auction: { id: string; lots: { start: string; end: string }[] };
  readonly submissions: Submission[] = [];
  readonly roamers: Roamer[] = [];
  private readonly loops: Promise<void>[] = [];
  private count = 0;
  private isStopping = false;

  constructor(private readonly callers: Callers) {}

  start(users: User[]) {
    for (const user of users) {
      const roamer = new Roamer(this.callers.pair, user);
      this.roamers.push(roamer);
      this.loops.push(this.bid(roamer, 'HTTP'), this.bid(roamer, 'socket'));
    }
    // Reported by `stop`.
    for (const loop of this.loops) loop.catch(() => null);
  }

  /** Waits until the outcome of every submission is known. */
  async stop() {
    this.isStopping = true;
    await Promise.all(this.loops);
  }

  acknowledgedIn(auction: string) {
    return this.submissions.filter(
      (each) => each.auction === auction && each.answer.status === 'positive',
    );
  }

  private async bid(roamer: Roamer, usual: Transport) {
    const dice = new Dice(`${roamer.user.code} ${usual}`);
    while (!this.isStopping) {
      this.count += 1;
      const key = `bid-${this.count}`;
      const { id: auction, lots } = this.auction;
      const isCompliant = dice.below(10) > 0;
      // Multiples of one prime, modulo another, are scattered and never tie.
      const pence = isCompliant ? 1 + ((this.count * 611_953) % 999_983) : 10_000_000;
      const price = (pence / 100).toFixed(2);
      const [{ start, end }] = lots;
      const bids = [
        { type: 'offer', volumeMw: OFFER_MW, interconnectors: ['BN'], start, end, price },
      ];

      let transport = usual;
      const answer = await this.callers.insist(key, () => {
        // The transports share their keys, so a retry may take either.
        if (this.callers.doubted.has(key)) transport = dice.pick(['HTTP', 'socket'] as const);
        if (!roamer.isConnected) transport = 'HTTP';
        const message = { auction, idempotencyKey: key, bids };
        return transport === 'HTTP'
          ? this.callers.overHttp(roamer.user, 'PUT', `/v1/auctions/${auction}/bids`, { bids }, key)
          : this.callers.attempt('socket', 'bids:submit', () =>
              roamer.send('bids:submit', message),
            );
      });
      const participant = roamer.user.code;
      const sent = { key, auction, participant, pence, bids, isCompliant };
      this.submissions.push({ ...sent, transport, answer });
      if (usual === 'socket' && dice.below(20) === 0) roamer.move();
      await sleep(50 + dice.below(200));
    }
  }
}
