import { FLOW_DIRECTIONS, type FlowDirection, type Instant } from '#domain';
import { ChoiceField, FlagField, InstantField, ListField, TextField, WholeField } from '#platform';
import type { SettledSlot } from './settle-slot';

class Stretch {
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
}

class MissingInput {
  @TextField({ example: 'day-ahead-prices' }) input!: string;
  @TextField({ example: 'FR in EUR' }) detail!: string;
  @ChoiceField(FLOW_DIRECTIONS, { description: 'Of the periods that need it' })
  direction!: FlowDirection;

  @ListField(Stretch, { description: 'Neighbouring periods are joined' }) periods!: Stretch[];
}

export class Coverage {
  @FlagField() complete!: boolean;
  @WholeField({ description: 'Market time units, in each direction' }) periods!: number;
  @WholeField() blockedPeriods!: number;

  @ListField(MissingInput, { description: 'Prices are asked for once the restriction is known' })
  missing!: MissingInput[];
}

export function coverageOf(settled: readonly SettledSlot[]): Coverage {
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
  return {
    complete: missing.size === 0,
    periods: settled.length,
    blockedPeriods: settled.filter(({ gaps }) => gaps.length > 0).length,
    missing: [...missing.values()],
  };
}
