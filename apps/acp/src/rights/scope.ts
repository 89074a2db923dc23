import type { FindOperator } from 'typeorm';
import { DAY_MS, FLOW_DIRECTIONS, intervalFaults, intervalOfCetDay } from '#domain';
import { invalidValues, isDate, msOf, pathOf, Refusal } from '#domain';
import type { Fault, FlowDirection, Instant, Interval } from '#domain';
import { ChoiceField, DateField, InstantField, PageQuery, TextField, type Caller } from '#platform';
import { assertOwnLink } from '../delivery/nomination-rules';
import { visibleParticipant } from '../participants/own-records';

export const MOST_DAYS_BY_TIME_UNIT = 35;

export class LinkListQuery extends PageQuery {
  @TextField({ optional: true }) interconnector?: string;
}

export class HolderListQuery extends LinkListQuery {
  @TextField({ optional: true }) participant?: string;
}

export class GateListQuery extends HolderListQuery {
  @DateField({ optional: true, description: 'A CET day' }) day?: string;
  @TextField({ optional: true, example: 'long-term' }) gate?: string;
}

export class RightsWindowQuery extends PageQuery {
  @DateField({ optional: true, description: 'A CET day, in place of start and end' }) day?: string;
  @InstantField({ optional: true }) start?: Instant;
  @InstantField({ optional: true }) end?: Instant;
  @ChoiceField(FLOW_DIRECTIONS, { optional: true }) direction?: FlowDirection;
}

export class HolderWindowQuery extends RightsWindowQuery {
  @TextField({ example: 'NEMO' }) interconnector!: string;
  @TextField({ optional: true }) participant?: string;
}

/** The link to list: an owner's own, or the one asked for. */
export function visibleLink(caller: Caller, wanted: string | undefined): string | undefined {
  assertOwnLink(caller, wanted);
  return caller.interconnector ?? wanted;
}

/** Narrows a list's filters: a participant sees its own, and an owner every holder on its link. */
export function visibleRecords(
  caller: Caller,
  query: HolderListQuery,
): { interconnector?: string; participant?: string | FindOperator<string> } {
  const isOwner = caller.interconnector !== undefined;
  return {
    interconnector: visibleLink(caller, query.interconnector),
    participant: isOwner ? query.participant : visibleParticipant(caller, query.participant),
  };
}

/** The same, for figures that are worked out for every holder. */
export function isShownTo(caller: Caller, wanted?: string): (holder: string) => boolean {
  return (holder) => (caller.participant ?? holder) === holder && (wanted ?? holder) === holder;
}

export function dayInPath(day: string): string {
  if (isDate(day) && day < '2999') return day;
  throw new Refusal('not-found', `There is no day ${day}. Write one as 2027-01-14.`);
}

export function minuteFaults(interval: Partial<Interval>, at = ''): Fault[] {
  const offTheMinute = (['start', 'end'] as const).filter((name) => {
    const instant = interval[name];
    return instant !== undefined && msOf(instant) % 60_000 !== 0;
  });
  const fault = { code: 'not-on-minute', message: 'must be on a whole minute' };
  return [
    ...offTheMinute.map((name) => ({ path: pathOf(at, name), ...fault })),
    ...intervalFaults(interval, at),
  ];
}

export function windowOf({ day, start, end }: RightsWindowQuery, mostDays?: number): Interval {
  if (day !== undefined && start === undefined && end === undefined) return intervalOfCetDay(day);
  if (day !== undefined || start === undefined || end === undefined) {
    const message = 'must be given, or else both start and end, but not all three';
    throw invalidValues([{ path: 'day', code: 'day-or-interval', message }]);
  }
  const faults = minuteFaults({ start, end });
  if (faults.length === 0 && msOf(end) - msOf(start) > (mostDays ?? Infinity) * DAY_MS) {
    const message = `must be within ${String(mostDays)} days of the start, to be shown by time unit`;
    faults.push({ path: 'end', code: 'interval-too-long', message });
  }
  if (faults.length > 0) throw invalidValues(faults);
  return { start, end };
}
