import type { FlowDirection, Interval } from '#domain';
import type { FlowUnit, Gap } from './lookup';

/** One input that is missing in one direction, and when. */
export interface JoinedGap extends Gap {
  direction: FlowDirection;
  periods: Interval[];
}

/** Of slots in time order. */
export function missingInputsOf(settled: readonly { slot: FlowUnit; gaps: Gap[] }[]): JoinedGap[] {
  const missing = new Map<string, JoinedGap>();
  for (const { slot, gaps } of settled) {
    const { start, end, direction } = slot;
    for (const gap of gaps) {
      const key = [gap.input, gap.detail, direction].join('\n');
      const entry = missing.get(key) ?? { ...gap, direction, periods: [] };
      missing.set(key, entry);
      const last = entry.periods.at(-1);
      // Two lines of one period may lack the same thing.
      if (last && [start, end].includes(last.end)) last.end = end;
      else entry.periods.push({ start, end });
    }
  }
  return [...missing.values()];
}
