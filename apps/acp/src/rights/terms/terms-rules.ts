import { Between, type EntityManager } from 'typeorm';
import { intervalOfCetDay, isBefore, plusDays, Refusal, type Fault } from '#domain';
import { overlapping } from '../../trades/trade-book';
import type { LinkAt } from '../book/book';
import { extentOfRights, loadLedger } from '../ledger/ledger-store';
import { spanOf } from '../ledger/movement';
import { NominationSetRecord } from '../nominations/nomination.entities';
import { TransferRecord } from '../transfers/transfer.entity';
import { cetDayOf } from './cet-days';
import { timetableOf, type Deadline, type Terms } from './timetable';

const ORDER = [
  ['transferDeadline', 'longTermGate'],
  ['longTermGate', 'firmnessDeadline'],
  ['longTermGate', 'dayAheadGate'],
] as const;

const LAST_DAY = '2999-01-01';
const HOUR_MS = 3_600_000;

function isLater(a: Deadline, b: Deadline): boolean {
  return a.daysBefore === b.daysBefore ? a.time > b.time : a.daysBefore < b.daysBefore;
}

export function termsFaults(terms: Terms): Fault[] {
  const faults: Fault[] = ORDER.filter(([first, then]) => isLater(terms[first], terms[then])).map(
    ([first, path]) => ({ path, code: 'out-of-order', message: `must not be before ${first}` }),
  );
  if (terms.timeUnitMinutes !== 15 && terms.timeUnitMinutes !== 60) {
    faults.push({ path: 'timeUnitMinutes', code: 'unknown-choice', message: 'must be 60 or 15' });
  }
  const starts = terms.intradayGateStarts;
  if (starts[0] !== '00:00' || starts.join() !== starts.toSorted().join()) {
    const message = 'must rise from "00:00"';
    faults.push({ path: 'intradayGateStarts', code: 'out-of-order', message });
  }
  return faults;
}

/** Terms may not change under rights whose timetable has begun, or that would no longer fit. */
export async function assertChangeable(
  manager: EntityManager,
  { interconnector, terms: history, now }: LinkAt,
  validFrom: string,
  terms: Terms,
): Promise<void> {
  const until = history.saved.find((saved) => saved.validFrom > validFrom)?.validFrom ?? LAST_DAY;
  const rights = await extentOfRights(manager, interconnector, intervalOfCetDay(validFrom).start);
  if (!rights || cetDayOf(rights.start) >= until) return;

  const first = cetDayOf(rights.start);
  const gates = [...history.timetableOf(first).gates, ...timetableOf(terms, first).gates];
  const passed = gates.find(({ transferDeadline }) => !isBefore(now, transferDeadline));
  if (passed) {
    const detail = `There are rights on ${first}, and a deadline for them has passed, at ${passed.transferDeadline}. Choose a later day.`;
    throw new Refusal('too-late', detail);
  }

  const old = history.on(validFrom);
  const isCoarser = terms.timeUnitMinutes > old.timeUnitMinutes;
  if (isCoarser) {
    const window = { start: rights.start, end: intervalOfCetDay(until).start };
    const ledger = await loadLedger(manager, interconnector, window);
    const proposed = await manager.findBy(TransferRecord, {
      ...{ interconnector, ...overlapping(window) },
      status: 'proposed',
    });
    const held = ledger.movementsIn(ledger.window).filter(({ kind }) => kind !== 'curtailed');
    const isOffTheHour = [...held, ...proposed.map(spanOf)].some(
      ({ from, to }) => from % HOUR_MS !== 0 || to % HOUR_MS !== 0,
    );
    if (isOffTheHour) {
      throw new Refusal(
        'out-of-order',
        `Quarter-hour rights are held or on offer from ${validFrom} on.`,
      );
    }
  }
  if (!isCoarser && terms.intradayGateStarts.join() === old.intradayGateStarts.join()) return;
  const day = Between(validFrom, plusDays(until, -1));
  if (await manager.existsBy(NominationSetRecord, { interconnector, day })) {
    const detail = `Nominations have been made from ${validFrom} on, by the present gates and time unit.`;
    throw new Refusal('out-of-order', detail);
  }
}
