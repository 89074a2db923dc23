import { Decimal, minutesBetween, overlapOf, plusMinutes } from '#domain';
import type { DecimalText, FlowDirection, Instant, Interval } from '#domain';

export const MEASURING_POINTS = ['gb', 'reference-point'] as const;
export type MeasuringPoint = (typeof MEASURING_POINTS)[number];

export interface Nomination extends Interval {
  participant: string;
  interconnector: string;
  direction: FlowDirection;
  volumeMw: number;
  madeAt: Instant;
  measuredAt: MeasuringPoint;
}

/** Nominations add up, but one with the same key restates the earlier. */
export function nominationKeyOf(nomination: Nomination): string {
  const { participant, interconnector, direction, start, end, madeAt } = nomination;
  return [participant, interconnector, direction, start, end, madeAt].join(' ');
}

export function saysTheSame(a: Nomination, b: Nomination): boolean {
  return a.volumeMw === b.volumeMw && a.measuredAt === b.measuredAt;
}

export interface Repeat {
  index: number;
  earlier: number;
  isConflict: boolean;
}

/** The nominations of one batch that have the key of an earlier one in it. */
export function repeatsAmong(nominations: readonly Nomination[]): Repeat[] {
  const firsts = new Map<string, [number, Nomination]>();
  return nominations.flatMap((nomination, index) => {
    const key = nominationKeyOf(nomination);
    const first = firsts.get(key);
    if (first) return { index, earlier: first[0], isConflict: !saysTheSame(first[1], nomination) };
    firsts.set(key, [index, nomination]);
    return [];
  });
}

/** What a MW at the link's reference point is at its GB end. */
export function gbFactorOf(
  direction: FlowDirection,
  losses: { sendingLoss: DecimalText; receivingLoss: DecimalText },
): Decimal {
  const one = new Decimal(1);
  return direction === 'to-gb' ? one.minus(losses.receivingLoss) : one.plus(losses.sendingLoss);
}

/** The mean over a half hour of a flow that may last for only a quarter of an hour in it. */
export function meanMwIn(start: Instant, flow: Interval, mw: DecimalText): Decimal {
  const shared = overlapOf({ start, end: plusMinutes(start, 30) }, flow);
  return new Decimal(mw).times(shared ? minutesBetween(shared.start, shared.end) : 0).div(30);
}
