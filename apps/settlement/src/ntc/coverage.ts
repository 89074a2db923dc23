import { groupBy } from '#domain';
import { FlagField, ListField, WholeField } from '#platform';
import { MissingInput, missingInputsOf } from '../market-data/missing-inputs';
import { LineSource } from '../statements/statement.dto';
import type { SettledSlot } from './settle-slot';

export class Coverage {
  @FlagField() complete!: boolean;
  @WholeField({ description: 'Market time units, in each direction' }) periods!: number;
  @WholeField() blockedPeriods!: number;

  @ListField(MissingInput, { description: 'Prices are asked for once the restriction is known' })
  missing!: MissingInput[];

  @ListField(LineSource, { description: 'Where each input that a line uses came from' })
  sources!: LineSource[];
}

function sourcesOf(settled: readonly SettledSlot[]): LineSource[] {
  const cited = settled.flatMap(({ lines }) => lines).flatMap(({ sources = [] }) => sources);
  return [...groupBy(cited, ({ input }) => input)].map(([input, all]) => ({
    input,
    imports: [...new Set(all.flatMap(({ imports }) => imports))],
    declarations: [...new Set(all.flatMap(({ declarations }) => declarations))],
    recorded: [...new Set(all.flatMap(({ recorded = [] }) => recorded))],
  }));
}

export function coverageOf(settled: readonly SettledSlot[]): Coverage {
  const missing = missingInputsOf(settled);
  return {
    complete: missing.length === 0,
    periods: settled.length,
    blockedPeriods: settled.filter(({ gaps }) => gaps.length > 0).length,
    missing,
    sources: sourcesOf(settled),
  };
}
