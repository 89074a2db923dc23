import assert from 'node:assert/strict';
import { Decimal, formatEnergy, minutesBetween, type DecimalText, type Interval } from '#domain';
import type { Book } from '../book/book';
import { joinSpans, spanOf, withInterval } from '../ledger/movement';
import type { CapacityShortage, CurtailedPeriod } from './curtailment.dto';
import { RULE_OF, type PlannedCut } from './plan';
import { loadsIn, shortageMwOf } from './shortage';

export function shortagesOf(book: Book, window: Interval): CapacityShortage[] {
  const { interconnector, ledger, capability } = book;
  const short = loadsIn(ledger, capability, spanOf(window)).flatMap((load) => {
    const [{ from, to, direction, capabilityMw }, shortageMw] = [load, shortageMwOf(load)];
    return shortageMw > 0 ? { from, to, interconnector, direction, capabilityMw, shortageMw } : [];
  });
  return joinSpans(short).map(withInterval);
}

export function lostMwOf(cut: Record<`${'open' | 'lapsed' | 'nominated'}CutMw`, number>): number {
  return cut.openCutMw + cut.lapsedCutMw + cut.nominatedCutMw;
}

export function figuresOf(
  cuts: readonly PlannedCut[],
  isShown: (holder: string) => boolean = () => true,
): { periods: CurtailedPeriod[]; cutMwh: DecimalText } {
  const periods = cuts.map(({ case: { capabilityMw, holders }, result, ...period }) => ({
    ...period,
    clause: RULE_OF[period.stage].clause,
    capabilityMw,
    shortageMw: result.shortageMw,
    ratio: result.working.ratio,
    holders: holders.flatMap((holder, index) => {
      const cut = result.holders[index];
      assert(cut?.participant === holder.participant, 'The result is not in the order of its case');
      return isShown(holder.participant) ? { ...holder, ...cut } : [];
    }),
  }));
  const mwMinutes = periods
    .flatMap(({ start, end, holders }) =>
      holders.map((cut) => lostMwOf(cut) * minutesBetween(start, end)),
    )
    .reduce((total, part) => total + part, 0);
  return { periods, cutMwh: formatEnergy(new Decimal(mwMinutes).div(60)) };
}
