import { FLOW_DIRECTIONS, type FlowDirection, type Instant } from '#domain';
import { ChoiceField, InstantField, ListField, TextField } from '#platform';
import type { FlowUnit, Gap } from './lookup';

class Stretch {
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
}

export class MissingInput {
  @TextField({ example: 'day-ahead-prices' }) input!: string;
  @TextField({ example: 'FR in EUR' }) detail!: string;
  @ChoiceField(FLOW_DIRECTIONS, { description: 'Of the periods that need it' })
  direction!: FlowDirection;

  @ListField(Stretch, { description: 'Neighbouring periods are joined' }) periods!: Stretch[];
}

/** Of slots in time order. */
export function missingInputsOf(
  settled: readonly { slot: FlowUnit; gaps: Gap[] }[],
): MissingInput[] {
  const missing = new Map<string, MissingInput>();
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
