import { intervalFaults, intervalOfMonth, isBefore, MINUTE_MS, msOf, pathOf } from '#domain';
import type { Fault, Instant, Interval, Month } from '#domain';
import type { Sound } from '#platform';
import type { Claim, NewAssessment } from './dispute.dto';

function boundaryFaults(
  path: string,
  instant: Instant | undefined,
  { start, end }: Interval,
  unitMinutes: number,
): Fault[] {
  if (instant === undefined) return [];
  if (isBefore(instant, start) || isBefore(end, instant)) {
    return [{ path, code: 'out-of-range', message: `must lie between ${start} and ${end}` }];
  }
  if (msOf(instant) % (unitMinutes * MINUTE_MS) === 0) return [];
  const message = `must be on the edge of a period of ${unitMinutes} minutes`;
  return [{ path, code: 'not-on-period', message }];
}

export function claimFaults(claim: Sound<Claim>, month: Month, unitMinutes: number): Fault[] {
  const within = intervalOfMonth(month);
  return [
    ...boundaryFaults('start', claim.start, within, unitMinutes),
    ...boundaryFaults('end', claim.end, within, unitMinutes),
    ...intervalFaults(claim),
  ];
}

export function assessmentFaults(
  { overrides = [] }: Sound<NewAssessment>,
  claim: Claim,
  unitMinutes: number,
): Fault[] {
  const seen = new Set<string>();
  return overrides.flatMap(({ start, currency }, index) => {
    const path = pathOf('overrides', index, 'start');
    const key = `${start} ${currency}`;
    if (start === claim.end) return { path, code: 'out-of-range', message: 'is not disputed' };
    if (start && seen.has(key)) return { path, code: 'duplicate', message: 'is repeated' };
    seen.add(key);
    return boundaryFaults(path, start, claim, unitMinutes);
  });
}
