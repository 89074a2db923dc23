import type { EntityManager } from 'typeorm';
import {
  codeOf,
  intervalFaults,
  intervalOfCetMonth,
  intervalOfMonth,
  isBefore,
  MINUTE_MS,
  msOf,
  pathOf,
} from '#domain';
import type { Fault, Instant, Interval } from '#domain';
import type { Draft, Sound } from '#platform';
import { termsInForce } from '../agreements/terms-in-force';
import type { StatementKind } from '../statements/statement.dto';
import { linesOf, type PartyMonth, type StatementRecord } from '../statements/statement.entity';
import type { Claim, NewAssessment, Override } from './dispute.dto';

const PERIOD_FIELDS = ['start', 'end', 'direction'] as const;

interface Disputed {
  kind: StatementKind;
  claim: Claim;
}

function fault(path: string, code: string, message: string): Fault[] {
  return [{ path, code, message }];
}

function boundaryFaults(
  path: string,
  instant: Instant | undefined,
  { start, end }: Interval,
  unitMinutes: number,
): Fault[] {
  if (instant === undefined) return [];
  if (isBefore(instant, start) || isBefore(end, instant)) {
    return fault(path, 'out-of-range', `must lie between ${start} and ${end}`);
  }
  if (msOf(instant) % (unitMinutes * MINUTE_MS) === 0) return [];
  return fault(path, 'not-on-period', `must be on the edge of a period of ${unitMinutes} minutes`);
}

/** The length of the periods by which a statement is disputed. Trades are disputed whole. */
export async function disputedUnitOf(
  manager: EntityManager,
  kind: StatementKind,
  { party, month }: PartyMonth,
): Promise<number | undefined> {
  if (kind === 'ntc') return (await termsInForce(manager, codeOf(party), month)).unitMinutes;
  return kind === 'capacity' ? 60 : undefined;
}

export async function claimFaults(
  manager: EntityManager,
  draft: Draft<Claim>,
  { id, kind, party, period: month }: StatementRecord,
): Promise<Fault[]> {
  const unitMinutes = await disputedUnitOf(manager, kind, { party, month });
  const wanted: readonly string[] = unitMinutes ? PERIOD_FIELDS : ['trade'];
  const shape = ([...PERIOD_FIELDS, 'trade'] as const).flatMap((name) => {
    if (draft.has(name) === wanted.includes(name)) return [];
    return draft.has(name)
      ? fault(name, 'not-for-this-statement', `must be left out for a statement of ${kind}`)
      : fault(name, 'required', 'is required');
  });
  const { start, end, trade } = draft.sound;
  if (!unitMinutes) {
    const isListed = !trade || (await linesOf(manager, id)).some((line) => line.trade === trade);
    return isListed ? shape : [...shape, ...fault('trade', 'unknown-trade', `is not on ${id}`)];
  }
  const interval = kind === 'capacity' ? intervalOfCetMonth(month) : intervalOfMonth(month);
  return [
    ...shape,
    ...boundaryFaults('start', start, interval, unitMinutes),
    ...boundaryFaults('end', end, interval, unitMinutes),
    ...intervalFaults({ start, end }),
  ];
}

function overrideFaults(
  { start, currency }: Sound<Override>,
  { kind, claim }: Disputed,
  unitMinutes: number | undefined,
): Fault[] {
  if (!claim.start || !claim.end || !unitMinutes) {
    return [
      ...(start ? fault('start', 'not-for-this-statement', 'must be left out for a trade') : []),
      ...(currency === 'EUR' ? fault('currency', 'unknown-choice', 'must be GBP for a trade') : []),
    ];
  }
  if (kind === 'capacity' && currency === 'GBP') {
    return fault('currency', 'unknown-choice', 'must be EUR for capacity');
  }
  if (!start) return fault('start', 'required', 'is required');
  if (start === claim.end) return fault('start', 'out-of-range', 'is not disputed');
  return boundaryFaults('start', start, { start: claim.start, end: claim.end }, unitMinutes);
}

export function assessmentFaults(
  { overrides = [] }: Sound<NewAssessment>,
  disputed: Disputed,
  unitMinutes: number | undefined,
): Fault[] {
  const keys = overrides.map(({ start, currency }) => `${start} ${currency}`);
  return overrides.flatMap((override, index) => {
    const isRepeat = keys.indexOf(keys[index] ?? '') < index;
    const faults = isRepeat
      ? fault('start', 'duplicate', 'is repeated')
      : overrideFaults(override, disputed, unitMinutes);
    return faults.map((each) => ({ ...each, path: pathOf('overrides', index, each.path) }));
  });
}
