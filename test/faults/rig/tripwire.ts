import type { Link, Switch } from './switch';

/** What an instance sends to the database as it enters each phase. */
const MARKS = {
  submission: 'reply:participant:',
  // By then the submission has been found to be in time.
  deadline: 'INSERT INTO "acp"."submissions"',
  close: 'reply:operator close-',
  'settlement run': 'SAVEPOINT job',
  'invoice numbering': 'invoice-numbers:',
};

/** Most sets are kept by this one statement, which is a whole transaction. */
const GROUP = 'acp.keep_sets(';
const GROUPS_PHASES: Phase[] = ['submission', 'deadline'];

export type Phase = keyof typeof MARKS;
export const PHASES = Object.keys(MARKS) as Phase[];

/** A share of the way to the commit, or as the commit is sent, or once it is done but not yet known. */
export type Moment = number | 'committing' | 'committed';

export interface Trip {
  /** The index of the instance whose transaction it is. */
  instance: number;
  link: Link;
  /** The idempotency key of its request, if it has one. */
  key: string | undefined;
  atCommit: boolean;
}

interface Transaction {
  key?: string;
  /** How many messages it has sent since it entered each phase. */
  steps: Map<Phase, number>;
}

/**
 * Reads what instances send to the database, and stops one transaction at a chosen moment by keeping
 * the answer from it. A kill on a timer would mostly miss phases that last milliseconds.
 */
export class Tripwire {
  private readonly transactions = new WeakMap<Link, Transaction>();
  private readonly longest = new Map<Phase, number>();
  private armed: { phase: Phase; moment: Moment; trip: (trip: Trip) => void } | undefined;

  constructor(switches: Switch[]) {
    switches.forEach((each, instance) => {
      each.onSent = (link, bytes) => this.read(instance, link, bytes.toString('latin1'));
    });
  }

  /** A share of a phase needs one to have been seen whole. */
  catch(phase: Phase, moment: Moment) {
    if (typeof moment === 'number' && moment > 0 && !this.longest.has(phase)) {
      throw new Error(`No ${phase} has been seen. Its mark may have changed.`);
    }
    return new Promise<Trip>((trip) => (this.armed = { phase, moment, trip }));
  }

  private read(instance: number, link: Link, text: string) {
    const isGroup = text.includes(GROUP);
    if (isGroup || text.endsWith('START TRANSACTION\0')) {
      const steps = new Map(isGroup ? GROUPS_PHASES.map((phase) => [phase, 0]) : []);
      this.transactions.set(link, { steps });
    }
    if (text.endsWith('ROLLBACK\0')) this.transactions.delete(link);
    const transaction = this.transactions.get(link);
    if (!transaction) return;
    const { steps } = transaction;
    transaction.key ??= /reply:\S+ ([\w-]+)/.exec(text)?.[1];
    for (const phase of PHASES) {
      if (steps.has(phase)) steps.set(phase, steps.get(phase) + 1);
      else if (text.includes(MARKS[phase])) steps.set(phase, 0);
    }
    const atCommit = isGroup || text.endsWith('COMMIT\0');
    if (atCommit) {
      this.transactions.delete(link);
      for (const [phase, count] of steps) {
        this.longest.set(phase, Math.max(count, this.longest.get(phase) ?? 0));
      }
    }

    if (!this.armed || !steps.has(this.armed.phase)) return;
    const { phase, moment, trip } = this.armed;
    const step = typeof moment === 'number' ? moment * (this.longest.get(phase) ?? 0) : Infinity;
    if (!atCommit && steps.get(phase) < Math.floor(step)) return;
    this.armed = undefined;
    link.divert = () => trip({ instance, link, key: transaction.key, atCommit });
    if (moment !== 'committed') link.divert();
  }
}
