import { DateTime, Duration } from 'luxon';
import { z } from 'zod';
import { groupBy, instantOf, intervalFaults, msOf, type Decimal, type Interval } from '#domain';
import { ImpossibleRecord } from '../documents/records';
import { count, decimal, instant, list, maybe, name } from '../documents/values';
import { naming } from '../market/naming';
import { CENTRAL_EUROPE } from '../table/cells/wall-clock';

/** A point whose position is unreadable spoils its period: the one before would fill its place. */
const POINT = z.looseObject({ position: count, 'imbalance_Price.category': maybe(name) });

export const PERIOD = z.object({
  timeInterval: z.object({ start: instant, end: instant }),
  resolution: name,
  Point: list.pipe(z.array(POINT)),
});

export interface Step extends Interval {
  value: Decimal;
  category?: string;
}

interface Curve {
  valueField: string;
  /** Curve type A03: an omitted point repeats the last one, up to the period's declared end. */
  repeats: boolean;
  label: string;
  warnings: string[];
  /** Counts steps against the file's limit, and throws once it is passed. */
  spend(steps: number): void;
}

export function stepsOf(period: z.infer<typeof PERIOD>, curve: Curve): Step[] {
  const intervals = intervalsOf(period.timeInterval, period.resolution);
  const points = groupBy(period.Point, ({ position }) => position);
  const gaps: string[] = [];
  let values: Omit<Step, keyof Interval>[] = [];

  const steps = intervals.flatMap((interval, index) => {
    const written = points.get(index + 1);
    points.delete(index + 1);
    if (written || !curve.repeats) {
      values = (written ?? []).flatMap((point) => {
        const value = decimal.safeParse(point[curve.valueField]).data;
        return value ? [{ value, category: point['imbalance_Price.category'] }] : [];
      });
    }
    curve.spend(Math.max(1, values.length));
    if (values.length === 0) gaps.push(interval.start);
    return values.map((value) => ({ ...interval, ...value }));
  });

  curve.warnings.push(...naming(`Left out: ${curve.label} has no value at`, gaps));
  const outside = [...points.keys()].map(String);
  curve.warnings.push(...naming(`Left out: ${curve.label} has positions past its period`, outside));
  return steps;
}

function intervalsOf(whole: Interval, resolution: string): Interval[] {
  const [fault] = intervalFaults(whole);
  if (fault) throw new ImpossibleRecord(`its end, ${whole.end}, ${fault.message}`);
  const edgeAt = edgesEvery(resolution, msOf(whole.start));
  const intervals: Interval[] = [];
  const lastMs = msOf(whole.end);
  for (let start = whole.start; start !== whole.end;) {
    const end = instantOf(Math.min(edgeAt(intervals.length + 1), lastMs));
    intervals.push({ start, end });
    start = end;
  }
  return intervals;
}

/** Days and months follow the continental clock, so they are not all of one length. */
function edgesEvery(resolution: string, startMs: number): (steps: number) => number {
  if (!/^P(T(5|15|30|60)M|T1H|[17]D|1M|1Y)$/.test(resolution)) {
    throw new ImpossibleRecord(`its resolution, ${resolution}, is not known`);
  }
  const step = Duration.fromISO(resolution);
  const stepMs = step.toMillis();
  if (resolution.startsWith('PT')) return (steps) => startMs + steps * stepMs;
  const start = DateTime.fromMillis(startMs, { zone: CENTRAL_EUROPE });
  return (steps) => start.plus(step.mapUnits((units) => units * steps)).toMillis();
}
