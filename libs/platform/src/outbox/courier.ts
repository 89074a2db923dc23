import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { isUnavailability } from '../database/unavailability';
import { activeHolders } from '../identity/holders';
import { JournalFeed } from '../journal/journal-feed';
import { Repeater } from '../journal/repeater';
import { logFailure } from '../log';
import { Mailboxes } from '../mail/mailboxes';
import { Turns } from '../writes/turns';
import { WritePath } from '../writes/write-path';
import type { Channel, ChannelName, Claimed, Outcome, Route } from './channel';
import { claimDue, endClaim, isAnythingDue, renewClaims } from './claims';

export const CHANNELS = Symbol('channels');

const POLL_MS = 1000;
/** Time for the transaction that woke it to commit. If that takes longer, the poll finds it. */
const SOON_MS = 50;
const GRACE_MS = 1000;
/** Hosted mail servers refuse more than a few connections for one account. */
const CONNECTIONS: Record<Route, number> = { primary: 3, alternative: 3, webhook: 200 };

/** Empties the outbox. It claims, lets go of the database, sends, and then records the outcome. */
@Injectable()
export class Courier implements OnModuleDestroy {
  private readonly underWay = new Map<Claimed, { abort: AbortController; ended: Promise<void> }>();
  private readonly rounds = new Repeater('Emptying the outbox', () => this.round());
  /** Many attempts can end together, and must not take the connections that bids need. */
  private readonly turns = new Turns<'database'>();
  private poll: NodeJS.Timeout | undefined;
  private soon: NodeJS.Timeout | undefined;
  private renewalDue = false;

  constructor(
    private readonly database: DataSource,
    private readonly feed: JournalFeed,
    private readonly writes: WritePath,
    private readonly mailboxes: Mailboxes,
    @Inject(CHANNELS) private readonly channels: Record<ChannelName, Channel>,
  ) {}

  start(): void {
    this.feed.follow({
      receive: ({ type }) => {
        if (type === 'clock.advanced') this.wakeSoon();
      },
    });
    this.poll = setInterval(() => {
      this.renewalDue = true;
      this.rounds.wake();
    }, POLL_MS);
    this.rounds.wake();
  }

  wakeSoon(): void {
    if (!this.poll) return;
    this.soon ??= setTimeout(() => {
      this.soon = undefined;
      this.rounds.wake();
    }, SOON_MS).unref();
  }

  async onModuleDestroy(): Promise<void> {
    clearInterval(this.poll);
    await this.rounds.stop();
    const ended = Promise.all([...this.underWay.values()].map((attempt) => attempt.ended));
    await Promise.race([ended, sleep(GRACE_MS, undefined, { ref: false })]);
    for (const { abort } of this.underWay.values()) abort.abort(new Error('The instance stopped'));
    await ended;
  }

  private async round(): Promise<void> {
    const { manager } = this.database;
    const claims = [...this.underWay.keys()];
    if (this.renewalDue) {
      this.renewalDue = false;
      await renewClaims(manager, claims);
    }
    if (!(await isAnythingDue(manager))) return;
    const room = { ...CONNECTIONS };
    for (const { route } of claims) room[route] -= 1;
    const inUse = (await this.mailboxes.inUse(manager))?.name ?? 'primary';
    for (const claim of await manager.transaction((inside) => claimDue(inside, inUse, room))) {
      const abort = new AbortController();
      const ended = this.deliver(claim, abort).then(({ status }) => {
        this.underWay.delete(claim);
        // A dead receiver's backlog waits for the poll, or it would keep the database busy.
        if (status !== 'pending') this.rounds.wake();
      });
      this.underWay.set(claim, { abort, ended });
    }
  }

  private async deliver(claim: Claimed, abort: AbortController): Promise<Outcome> {
    const outcome = await this.attempt(claim, abort).catch((error: unknown): Outcome => {
      this.report(error);
      return { status: 'pending', error: 'The server could not make the attempt' };
    });
    // Unrecorded, its claim runs out and it is sent again.
    await this.turns
      .take('database', () => this.writes.run(undefined, (w) => endClaim(w, claim, outcome)))
      .catch((error: unknown) => this.report(error));
    return outcome;
  }

  private async attempt(claim: Claimed, abort: AbortController): Promise<Outcome> {
    const { holder, organisation } = claim;
    if (holder !== null) {
      const [active] = await this.turns.take('database', () =>
        activeHolders(this.database.manager, [holder]),
      );
      if (active?.organisation !== organisation) {
        return { status: 'withdrawn', error: 'Its user no longer has access' };
      }
    }
    const channel = this.channels[claim.channel];
    const late = new Error(`No answer within ${channel.timeoutMs / 1000} seconds`);
    const timer = setTimeout(() => abort.abort(late), channel.timeoutMs);
    return channel.send(claim, abort.signal).finally(() => clearTimeout(timer));
  }

  private report(error: unknown): void {
    if (!isUnavailability(error)) logFailure('A delivery', error);
  }
}
