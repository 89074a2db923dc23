import { DateTime } from 'luxon';
import { CET_ZONE, instantOf, MINUTE_MS, msOf, type Instant } from '#domain';
import { writtenTime } from '../table/cells/clock-text';
import { ukTime } from '../table/cells/times';
import { CENTRAL_EUROPE, instantsAt } from '../table/cells/wall-clock';
import { FileRefusal, Refusal, type CellContext, type CellType } from '../table/column';
import type { Cell } from '../table/grid';
import { fold } from '../table/heading';

const CONTINENTAL = /^(cet|cest|cetcest)(time)?$/;

/** The zone tells the two autumn hours apart, and keeps a spreadsheet from making it a date. */
export function markedCetTime(instant: Instant): string {
  const time = DateTime.fromMillis(msOf(instant), { zone: CET_ZONE });
  return `${time.toFormat('dd/MM/yyyy HH:mm')} ${time.isInDST ? 'CEST' : 'CET'}`;
}

function atCentralEurope(clockMs: number, zone: string, isMarked: boolean): Instant | Refusal {
  if (zone.startsWith('cest')) return instantOf(clockMs - 120 * MINUTE_MS);
  const [first, second] = instantsAt(CENTRAL_EUROPE, clockMs);
  if (first === undefined) {
    return new FileRefusal('ambiguous-time', 'is in the hour that the clocks skip in spring');
  }
  if (second === undefined) return instantOf(first);
  if (isMarked && !zone.includes('cest')) return instantOf(second);
  const message = 'happens twice as the clocks go back: add CEST for the first, CET for the second';
  return new FileRefusal('ambiguous-time', message);
}

function readTime(cell: Cell, context: CellContext): Instant | Refusal {
  const written = writtenTime(cell);
  if (written instanceof Refusal) return written;
  const isMarked = written.zone !== '';
  const zones = (isMarked ? [written.zone] : [context.rowZone, context.note]).map(fold);
  const [zone, ...others] = zones.filter((name) => name !== '');
  // Products run on CET and people type UK time, so a guess could move a whole day by an hour.
  if (zone === undefined) {
    const message = 'has no zone: add CET, CEST, GMT or BST, here or in the heading';
    return new FileRefusal('ambiguous-time', message);
  }
  if (![zone, ...others].every((name) => CONTINENTAL.test(name))) return ukTime.read(cell, context);
  return atCentralEurope(written.clockMs, zone, isMarked || context.rowZone !== '');
}

/** A time that states its zone. `CET` is the market's clock, which is CEST in summer. */
export const marketTime: CellType<Instant> = {
  refuseNote: (note) => (CONTINENTAL.test(note) ? undefined : ukTime.refuseNote?.(note)),
  read: readTime,
};
