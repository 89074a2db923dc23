import type { Zone } from 'luxon';
import { FileRefusal, Refusal } from '../column';
import { instantsAt } from './wall-clock';

const SKIPPED = new Refusal('no-such-time', 'is in the hour that the clocks skip in spring');
const OUT_OF_ORDER = new FileRefusal(
  'ambiguous-time',
  'happens twice as the clocks go back, and only rows in time order can tell which is meant: use the file as it was published',
);

/** Reads the times of one series that repeats the autumn hour unmarked: first come, first meant. */
export function orderedClock(zone: Zone): (clockMs: number) => number | Refusal {
  const seen = new Set<number>();
  let previousMs = -Infinity;
  return (clockMs) => {
    const [first, second] = instantsAt(zone, clockMs);
    if (first === undefined) return SKIPPED;
    const isRising = previousMs <= first;
    if (second === undefined) return (previousMs = first);
    // Where two downloads are joined, the hour comes round a third and a fourth time.
    if (seen.delete(clockMs)) return (previousMs = second);
    seen.add(clockMs);
    return isRising ? (previousMs = first) : OUT_OF_ORDER;
  };
}
