import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { instantOf, msOf, plusMinutes, type Instant } from '#domain';
import { Clock, lock, logFailure, Mailboxes, Repeater, WritePath, type Mailbox } from '#platform';
import { MailIntake } from '../messages/mail-intake';
import { fetchCaught, fetchImap, type Arrival, type Batch, type Cursor } from './mail-sources';
import { isReadable, MailboxStateRecord, stateOf } from './mailbox-state';

const TICK_MS = 2000;
/** A mail server limits how often one may sign in. */
const TICKS_BETWEEN_READS = { needed: 5, idle: 30 };
/** IMAP searches by whole days, in the server's own zone. */
const LOOK_BACK_MINUTES = 48 * 60;

interface Reading {
  mailbox: Mailbox;
  cursor: Cursor;
  isDone: boolean;
  fault: string | null;
}

function faultOf(error: unknown): string {
  const { message, responseText, code } = error as Error & { responseText?: string; code?: string };
  return (responseText ?? (message || code) ?? 'It failed').replace(/\p{Cc}/gu, ' ').slice(0, 300);
}

/** Reads both mailboxes. Every instance does, and the intake takes each message once. */
@Injectable()
export class MailReader implements OnModuleInit, OnModuleDestroy {
  private readonly polling = new Repeater('Reading the mailboxes', () => this.readIfDue());
  private ticksSinceRead = Infinity;
  private running: Promise<unknown> = Promise.resolve();
  private queued: Promise<void> | undefined;

  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly mailboxes: Mailboxes,
    private readonly writes: WritePath,
    private readonly intake: MailIntake,
  ) {}

  onModuleInit(): void {
    this.polling.wakeEvery(TICK_MS);
  }

  async onModuleDestroy(): Promise<void> {
    await this.polling.stop();
    await this.running;
  }

  /** Takes in everything that had arrived when it was called. A mailbox's fault is stored. */
  drain(): Promise<void> {
    this.queued ??= this.running.then(() => {
      this.queued = undefined;
      return this.read();
    });
    this.running = this.queued.catch(() => undefined);
    return this.queued;
  }

  private async readIfDue(): Promise<void> {
    this.ticksSinceRead += 1;
    const readable = (await this.mailboxes.all(this.database.manager)).filter(isReadable);
    if (readable.length === 0) return;
    const pace = (await this.neededSince()) ? 'needed' : 'idle';
    const isFree = readable.every(({ builtIn }) => builtIn);
    if (isFree || this.ticksSinceRead >= TICKS_BETWEEN_READS[pace]) await this.drain();
  }

  /** The opening of the earliest auction that still expects mail. */
  private async neededSince(): Promise<Instant | undefined> {
    const [row] = await this.database.query<{ since: Date | null }[]>(
      `SELECT min(opened_at) AS since FROM acp.auctions WHERE fallback IS NOT NULL
       AND (state = 'live' OR id IN (SELECT auction FROM acp.awards WHERE status = 'awaiting'))`,
    );
    return row?.since ? instantOf(row.since) : undefined;
  }

  private async read(): Promise<void> {
    const { manager } = this.database;
    this.ticksSinceRead = 0;
    const startedAt = await this.clock.now(manager);
    const since = plusMinutes((await this.neededSince()) ?? startedAt, -LOOK_BACK_MINUTES);
    const readings: Reading[] = [];
    for (const mailbox of (await this.mailboxes.all(manager)).filter(isReadable)) {
      const state = await stateOf(manager, mailbox);
      const cursor = { epoch: state.epoch, lastId: Number(state.lastId) };
      readings.push({ mailbox, cursor, isDone: false, fault: null });
    }
    for (let open = readings; open.length > 0; open = open.filter(({ isDone }) => !isDone)) {
      const batches = await Promise.all(open.map((reading) => this.fetch(reading, since)));
      const arrivals = batches.flat().sort((a, b) => msOf(a.receivedAt) - msOf(b.receivedAt));
      for (const arrival of arrivals) await this.take(arrival, readings);
    }
    await this.keep(readings, startedAt);
  }

  /** A message that cannot be stored stops no other, and its mailbox counts as unread. */
  private async take(arrival: Arrival, readings: readonly Reading[]): Promise<void> {
    try {
      await this.intake.take(arrival);
    } catch (error) {
      logFailure('Taking in a message', error);
      for (const reading of readings.filter(({ mailbox }) => mailbox === arrival.mailbox)) {
        reading.fault = `The message received at ${arrival.receivedAt} could not be taken in`;
      }
    }
  }

  private async fetch(reading: Reading, since: Instant): Promise<Arrival[]> {
    const { mailbox, cursor } = reading;
    const batch = mailbox.imap
      ? await fetchImap(mailbox, mailbox.imap, cursor, since).catch((error: unknown): Batch => {
          reading.fault = faultOf(error);
          return { arrivals: [], cursor, isLast: true };
        })
      : await fetchCaught(this.database.manager, mailbox, cursor);
    reading.fault ??= batch.fault ?? null;
    reading.cursor = batch.cursor;
    reading.isDone = batch.isLast;
    return batch.arrivals;
  }

  private async keep(readings: readonly Reading[], startedAt: Instant): Promise<void> {
    await this.writes.run(undefined, async (write) => {
      await lock(write.manager, 'mailbox-states');
      for (const { mailbox, cursor, fault } of readings) {
        const known = await stateOf(write.manager, mailbox);
        // Another instance has read it since this reading began.
        if (known.readAt && msOf(known.readAt) > msOf(startedAt)) continue;
        const progress = { epoch: cursor.epoch, lastId: String(cursor.lastId), readAt: startedAt };
        const next = { ...known, ...(fault === null && progress), fault };
        await write.manager.upsert(MailboxStateRecord, next, ['mailbox']);
        const notice = { mailbox: mailbox.name };
        if (fault && !known.fault) write.record('fallback.mailbox-failed', { ...notice, fault });
        if (!fault && known.fault) write.record('fallback.mailbox-recovered', notice);
      }
    });
  }
}
