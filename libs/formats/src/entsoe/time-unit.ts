import { FixedOffsetZone, IANAZone, type Zone } from 'luxon';
import { instantOf, MINUTE_MS, type Interval } from '#domain';
import { lookupTable } from '../lookup-table';
import { writtenTime, type WrittenTime } from '../table/cells/clock-text';
import { orderedClock } from '../table/cells/ordered-clock';
import { CENTRAL_EUROPE, instantsAt, UK } from '../table/cells/wall-clock';
import { Refusal, type CellType } from '../table/column';

/** By the note of the heading, as in `MTU (CET/CEST)`. */
const ZONES = lookupTable<Zone>({
  cetcest: CENTRAL_EUROPE,
  cet: CENTRAL_EUROPE,
  utc: FixedOffsetZone.utcInstance,
  wetwest: UK,
  eeteest: IANAZone.create('Europe/Helsinki'),
});

const OFFSET_MINUTES = lookupTable<number>({
  '(WET)': 0,
  '(WEST)': 60,
  '(CET)': 60,
  '(CEST)': 120,
  '(EET)': 120,
  '(EEST)': 180,
});

const NOT_A_PERIOD = new Refusal('not-a-time', 'is not a period of up to an hour');

export interface TimeUnit {
  zone: Zone;
  from: WrittenTime;
  to: WrittenTime;
}

/** A market time unit as written: two times with a hyphen between them. */
export const timeUnit: CellType<TimeUnit> = {
  refuseNote: (note) =>
    ZONES[note] ? undefined : new Refusal('unknown-zone', 'must name its zone, such as (CET/CEST)'),
  read({ text }, { note }) {
    const [from, to, more] = text.split(' - ').map((part) => writtenTime({ text: part }));
    const zone = ZONES[note];
    if (!from || !to || more || !zone) return NOT_A_PERIOD;
    if (from instanceof Refusal) return from;
    if (to instanceof Refusal) return to;
    const isKnown = [from, to].every((time) => time.zone === '' || time.zone in OFFSET_MINUTES);
    return isKnown ? { zone, from, to } : new Refusal('unknown-zone', 'names an unknown zone');
  },
};

/** Makes the reader of one file's units. Each series has the repeated autumn hour for itself. */
export function timeUnitReader(): (unit: TimeUnit, series: string) => Interval | Refusal {
  const clocks = new Map<string, ReturnType<typeof orderedClock>>();
  return ({ zone, from, to }, series) => {
    const clock = clocks.get(series) ?? orderedClock(zone);
    clocks.set(series, clock);
    const startMs = markedMs(from) ?? clock(from.clockMs);
    if (startMs instanceof Refusal) return startMs;
    // The old layout calls both autumn hours 02:00 - 03:00, and ends an hour at a skipped 02:00.
    const ends = [startMs + to.clockMs - from.clockMs, ...instantsAt(zone, to.clockMs)];
    const endMs = markedMs(to) ?? Math.min(...ends.filter((ms) => ms > startMs));
    if (endMs <= startMs || endMs - startMs > 60 * MINUTE_MS) return NOT_A_PERIOD;
    return { start: instantOf(startMs), end: instantOf(endMs) };
  };
}

function markedMs({ clockMs, zone }: WrittenTime): number | undefined {
  const offset = OFFSET_MINUTES[zone];
  return offset === undefined ? undefined : clockMs - offset * MINUTE_MS;
}
