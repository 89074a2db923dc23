import { isBefore, minutesBetween, pathOf, plusMinutes } from '#domain';
import type { DecimalText, Fault, Instant, Lot } from '#domain';
import type { BiddableLot } from './compliance';
import { resultsDueAt, shortestWindowMinutes } from './timing';

/** Procurement Framework 6.37. */
const MAX_RISE_PERCENT = 125;

interface Timing {
  bidDeadline?: Instant;
  windowMinutes?: number;
  shortWindowReason?: string;
  gateClosure?: Instant;
  lots?: { start?: Instant }[];
}

/** A requirement with its malformed fields left out. */
export interface TimingDraft {
  sound: Timing;
  /** Whether the field was given, soundly or not. */
  has(name: keyof Timing): boolean;
  isFaulty(name: keyof Timing): boolean;
}

/** Procurement Framework 6.6. */
export function gateFaults(path: string, deadline: Instant, gateClosure?: Instant | null): Fault[] {
  if (!gateClosure || isBefore(deadline, resultsDueAt(gateClosure))) return [];
  const message =
    `leaves no time: results are due at ${resultsDueAt(gateClosure)}, ` +
    `and the Bid Deadline (${deadline}) must be earlier`;
  return [{ path, code: 'deadline-after-results-due', message }];
}

export function deadlineOf(
  { bidDeadline, windowMinutes }: Timing,
  lots: number,
  now: Instant,
): Instant {
  return bidDeadline ?? plusMinutes(now, windowMinutes ?? shortestWindowMinutes(lots));
}

function windowFaults(draft: TimingDraft, deadline: Instant, now: Instant): Fault[] {
  const path = draft.has('bidDeadline') ? 'bidDeadline' : 'windowMinutes';
  if (!isBefore(now, deadline)) {
    return [{ path, code: 'deadline-in-the-past', message: `must end the window after ${now}` }];
  }
  const shortest = shortestWindowMinutes(draft.sound.lots?.length ?? 1);
  if (minutesBetween(now, deadline) >= shortest || draft.has('shortWindowReason')) return [];
  const message = `gives less than the ${shortest} minutes that these lots need, so a shortWindowReason is required`;
  return [{ path, code: 'window-too-short', message }];
}

function earlyLotFaults({ sound }: TimingDraft, deadline: Instant, name: string): Fault[] {
  return (sound.lots ?? []).flatMap(({ start }, index): Fault[] => {
    if (start === undefined || isBefore(deadline, start)) return [];
    const message = `must be after ${name}, ${deadline}`;
    return [{ path: pathOf('lots', index, 'start'), code: 'not-after-deadline', message }];
  });
}

/** Procurement Framework 6.4-6.6. */
export function timingFaults(draft: TimingDraft, now: Instant): Fault[] {
  const { lots = [{}], gateClosure } = draft.sound;
  const isTwofold = draft.has('bidDeadline') && draft.has('windowMinutes');
  if (isTwofold || draft.isFaulty('bidDeadline') || draft.isFaulty('windowMinutes')) {
    const message = 'must be left out when bidDeadline is given';
    // The deadline cannot be told, but it cannot be earlier than now.
    return [
      ...(isTwofold ? [{ path: 'windowMinutes', code: 'conflicts', message }] : []),
      ...gateFaults('gateClosure', now, gateClosure),
      ...earlyLotFaults(draft, now, 'the present time'),
    ];
  }
  const deadline = deadlineOf(draft.sound, lots.length, now);
  const earliest = isBefore(deadline, now) ? now : deadline;
  return [
    ...windowFaults(draft, deadline, now),
    ...gateFaults('gateClosure', earliest, gateClosure),
    ...earlyLotFaults(draft, earliest, earliest === now ? 'the present time' : 'the Bid Deadline'),
  ];
}

/** For a lot's new volume, once the Bid Deadline has passed. */
export function riseFaults(
  lot: { volumeMw: number; openingVolumeMw: number },
  volumeMw: number,
): Fault[] {
  const mostMw = Math.floor((lot.openingVolumeMw * MAX_RISE_PERCENT) / 100);
  if (volumeMw <= Math.max(mostMw, lot.volumeMw)) return [];
  const message = `may rise to at most ${mostMw} MW after the deadline, which is ${MAX_RISE_PERCENT}% of the ${lot.openingVolumeMw} MW at opening`;
  return [{ path: 'volumeMw', code: 'rise-too-large', message }];
}

export interface OpenedLot extends BiddableLot {
  defaultPrice: DecimalText;
  priority: number | null;
  reservePrice: DecimalText | null;
  openingVolumeMw: number;
}

type RequiredLot = Omit<Lot, 'number'> &
  Pick<OpenedLot, 'defaultPrice'> &
  Partial<Pick<OpenedLot, 'priority' | 'reservePrice'>>;

/** Lots are numbered from 1, in the order given. */
export function openedLotOf(
  { priority = null, reservePrice = null, ...lot }: RequiredLot,
  index: number,
): OpenedLot {
  const volumes = { openingVolumeMw: lot.volumeMw, largestVolumeMw: lot.volumeMw };
  return { number: index + 1, ...lot, priority, reservePrice, ...volumes };
}
