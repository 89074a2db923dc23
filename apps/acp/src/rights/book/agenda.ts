import { Entity, type EntityManager } from 'typeorm';
import { instantOf, intervalOfCetDay, isBefore, msOf, plusDays, plusMinutes } from '#domain';
import { TIMEFRAMES, type Instant } from '#domain';
import { Stored, StoredInstant } from '#platform';
import { intervalOfDay } from '#valuation';
import { extentOfRights } from '../ledger/ledger-store';
import { cetDayOf } from '../terms/cet-days';
import type { LinkTerms } from '../terms/link-terms';
import { MAX_DAYS_BEFORE, type Gate } from '../terms/timetable';
import { nextExpiry } from '../transfers/transfer.entity';
import type { LinkAt } from './book';

/** When a link's next step is due. All earlier ones are done. */
@Entity({ schema: 'acp', name: 'rights_agenda' })
export class AgendaRecord {
  @Stored('text', { primary: true }) interconnector!: string;
  @StoredInstant({ nullable: true }) dueAt!: Instant | null;
}

/** What the clock brings about for one CET day. */
export type Step = { day: string; at: Instant } & (
  { type: 'issue-documents' | 'close-gate'; gate: Gate } | { type: 'complete-uk-day' }
);

function stepsOf(terms: LinkTerms, day: string): Step[] {
  const { gates } = terms.timetableOf(day);
  // The UK day of the same date ends in the first hour of the next CET day.
  const lastMinute = { start: plusMinutes(intervalOfDay(day).end, -1) };
  const closings = [...gates, ...TIMEFRAMES.map((each) => terms.firstGateOf(each, lastMinute))];
  const lastClosing = instantOf(Math.max(...closings.map(({ closesAt }) => msOf(closesAt))));
  return [
    { type: 'issue-documents', day, at: gates[0].transferDeadline, gate: gates[0] },
    ...gates.map((gate): Step => ({ type: 'close-gate', day, at: gate.closesAt, gate })),
    { type: 'complete-uk-day', day, at: lastClosing },
  ];
}

/** In order of time. Steps at one time keep the order of their day. */
function stepsOfDays(terms: LinkTerms, first: string, last: string): Step[] {
  const steps: Step[] = [];
  for (let day = first; day <= last; day = plusDays(day, 1)) steps.push(...stepsOf(terms, day));
  return steps.sort((a, b) => msOf(a.at) - msOf(b.at));
}

/** Both ends are included. */
export function stepsBetween(terms: LinkTerms, from: Instant, to: Instant): Step[] {
  const [first, last] = [plusDays(cetDayOf(from), -1), plusDays(cetDayOf(to), MAX_DAYS_BEFORE)];
  return stepsOfDays(terms, first, last).filter(
    ({ at }) => !isBefore(at, from) && !isBefore(to, at),
  );
}

async function nextStep(manager: EntityManager, link: LinkAt): Promise<Instant | undefined> {
  const { interconnector, terms, now } = link;
  const today = intervalOfCetDay(cetDayOf(now));
  const rights = await extentOfRights(manager, interconnector, today.start);
  if (!rights) return undefined;
  const first = cetDayOf(rights.start);
  const steps = stepsOfDays(terms, first, plusDays(first, MAX_DAYS_BEFORE + 2));
  return steps.find(({ at }) => isBefore(now, at))?.at;
}

export async function planNextStep(manager: EntityManager, link: LinkAt): Promise<void> {
  const { interconnector } = link;
  const times = [await nextStep(manager, link), await nextExpiry(manager, interconnector)];
  const [dueAt = null] = times
    .filter((time) => time !== undefined)
    .sort((a, b) => msOf(a) - msOf(b));
  await manager.upsert(AgendaRecord, { interconnector, dueAt }, ['interconnector']);
}
