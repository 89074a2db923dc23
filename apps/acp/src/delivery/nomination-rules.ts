import type { EntityManager } from 'typeorm';
import { intervalFaults, isBefore, MINUTE_MS, msOf, Refusal } from '#domain';
import type { DecimalText, Fault, Instant } from '#domain';
import { KnownLinks, type Caller } from '#platform';
import { repeatsAmong, type Nomination } from '#valuation';
import { ParticipantRecord } from '../participants/participant.entity';
import { GbSide } from './gb-side';

export const NOMINATORS = ['trader', 'analyst', 'owner'] as const;

export type Converted = Nomination & { gbMw: DecimalText };

/** Names a nomination, or one of its fields, as its sender knows it. */
export type Locator = (index: number, field?: string) => string;

export function assertOwnLink({ interconnector: own }: Caller, link: string | undefined): void {
  if (own === undefined || link === undefined || link === own) return;
  throw new Refusal('wrong-party', `You speak for ${own}, not for ${link}.`);
}

function timeFaults(nomination: Partial<Nomination>, now: Instant): Fault[] {
  const faults = intervalFaults(nomination);
  for (const path of ['start', 'end'] as const) {
    const instant = nomination[path];
    if (instant === undefined || msOf(instant) % (15 * MINUTE_MS) === 0) continue;
    faults.push({ path, code: 'not-on-quarter-hour', message: 'must be on a quarter of an hour' });
  }
  if (nomination.madeAt !== undefined && isBefore(now, nomination.madeAt)) {
    faults.push({ path: 'madeAt', code: 'in-the-future', message: `must not be after ${now}` });
  } else if (
    nomination.madeAt &&
    nomination.start &&
    isBefore(nomination.start, nomination.madeAt)
  ) {
    const message = `must not be after the flow starts, at ${nomination.start}`;
    faults.push({ path: 'madeAt', code: 'after-delivery', message });
  }
  return faults;
}

function isWhole(nomination: Partial<Nomination>): nomination is Nomination {
  const { participant, interconnector, direction, start, end, volumeMw, madeAt } = nomination;
  const fields = [participant, interconnector, direction, start, end, volumeMw, madeAt];
  return !fields.includes(undefined) && nomination.measuredAt !== undefined;
}

/** Finds every fault, and brings the rest to the GB side. A faulty field is absent already. */
export async function checkNominations(
  manager: EntityManager,
  nominations: readonly Partial<Nomination>[],
  locate: Locator,
  now: Instant,
): Promise<{ converted: Converted[]; faults: Fault[] }> {
  const links = await KnownLinks.load(manager);
  const participants = await manager.find(ParticipantRecord, { select: { code: true } });
  const codes = new Set(participants.map(({ code }) => code));
  const gbSide = new GbSide(manager);
  const [converted, indexes, faults] = [[] as Converted[], [] as number[], [] as Fault[]];

  for (const [index, nomination] of nominations.entries()) {
    const { participant, interconnector } = nomination;
    const own = [...links.faultsOfOne(interconnector), ...timeFaults(nomination, now)];
    if (participant !== undefined && !codes.has(participant)) {
      const message = `is "${participant}", which is no participant's code`;
      own.push({ path: 'participant', code: 'unknown-participant', message });
    }
    if (own.length === 0 && isWhole(nomination)) {
      const gbMw = await gbSide.mwOf(nomination);
      if (typeof gbMw === 'string') {
        converted.push({ ...nomination, gbMw });
        indexes.push(index);
      } else own.push({ path: 'volumeMw', ...gbMw });
    }
    faults.push(...own.map((fault) => ({ ...fault, path: locate(index, fault.path) })));
  }

  const nameOf = (at: number): string => locate(indexes[at] ?? at);
  for (const { index, earlier, isConflict } of repeatsAmong(converted)) {
    const message = `gives another volume than ${nameOf(earlier)} for the same nomination`;
    if (isConflict) faults.push({ path: nameOf(index), code: 'conflicting-rows', message });
  }
  return { converted, faults };
}
