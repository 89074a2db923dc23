import { groupBy } from '#domain';
import { missingInputsOf } from '../market-data/joined-gaps';
import type { LineSource } from '../statements/statement.dto';
import type { Coverage } from './coverage';
import type { SettledSlot } from './settle-slot';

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
