import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { Audience, Entry } from './entry';
import { Journal } from './journal';
import { JournalListener } from './journal-listener';
import { Repeater } from './repeater';

const POLL_MS = 1000;
const MAX_REST_MS = 50;

export interface Follower {
  /** Left out, it gets every entry. */
  audiences?: readonly Audience[];
  receive(entry: Entry): void;
}

/** Reads the journal's tail once for this instance, and passes it to its followers in order. */
@Injectable()
export class JournalFeed implements OnModuleInit, OnModuleDestroy {
  private position = 0;
  /** Each follower, and the number after which it wants entries. */
  private readonly followers = new Map<Follower, number>();
  private readonly reader = new Repeater('Reading the journal', () => this.readTail());
  private poll: NodeJS.Timeout | undefined;

  constructor(
    private readonly journal: Journal,
    private readonly listener: JournalListener,
  ) {}

  async onModuleInit(): Promise<void> {
    this.position = await this.journal.latest();
    const check = (): void => {
      this.listener.listen(() => this.wake());
      this.wake();
    };
    check();
    this.poll = setInterval(check, POLL_MS);
  }

  async onModuleDestroy(): Promise<void> {
    clearInterval(this.poll);
    this.listener.close();
    await this.reader.stop();
  }

  wake(): void {
    this.reader.wake();
  }

  /** Gives a follower every entry from now on. */
  follow(follower: Follower): void {
    this.followers.set(follower, 0);
  }

  /** Gives a follower everything after a number: first what it missed, then each new entry. */
  async followAfter(after: number, follower: Follower): Promise<void> {
    let had = after;
    while (had < this.position) {
      const missed = { after: had, upTo: this.position, audiences: follower.audiences };
      for await (const entries of this.journal.batches(missed)) {
        for (const entry of entries) follower.receive(entry);
      }
      had = missed.upTo;
    }
    // Nothing is awaited between the last look at the position and joining, so there is no gap.
    this.followers.set(follower, had);
  }

  unfollow(follower: Follower): void {
    this.followers.delete(follower);
  }

  private async readTail(): Promise<void> {
    const tail = { after: this.position, upTo: await this.journal.latest() };
    for await (const entries of this.journal.batches(tail)) {
      for (const entry of entries) {
        this.position = entry.seq;
        for (const [follower, after] of this.followers) {
          const isFor = follower.audiences?.some((name) => entry.audience.includes(name)) ?? true;
          if (isFor && entry.seq > after) follower.receive(entry);
        }
      }
    }
    // A rest that grows with the traffic: a lone notice leaves at once, and a rush is read in batches.
    const count = tail.upTo - tail.after;
    if (count > 1) await sleep(Math.min(count, MAX_REST_MS));
  }
}
