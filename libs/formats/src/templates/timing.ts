import { intervalFaults, MINUTE_MS, msOf, type Interval, type MarketKind } from '#domain';
import { Refusal } from '../table/column';
import type { TableRow } from '../table/table-row';
import { GATE, INTERVAL } from './shared-fields';

export type TemplateKind = MarketKind | 'trade-nominations';

/** These follow the equipment, not the market: they begin at any moment and may last for years. */
const PHYSICAL: readonly TemplateKind[] = ['outages', 'capability', 'tec-reductions'];

const OFF_THE_QUARTER = new Refusal('not-on-quarter-hour', 'must be on a quarter of an hour');
const STRAY_GATE = new Refusal('stray-gate', 'must be empty unless the stage is intraday');

export type Timing = Partial<Interval> & { stage?: string; gate?: number };

export function checkTiming(kind: TemplateKind, values: Timing, row: TableRow): void {
  const isPhysical = PHYSICAL.includes(kind);
  for (const { code, message } of intervalFaults(values)) {
    if (isPhysical && code === 'interval-too-long') continue;
    row.refuse(INTERVAL.end.column, new Refusal(code, message));
  }
  for (const name of isPhysical ? [] : (['start', 'end'] as const)) {
    const instant = values[name];
    if (instant !== undefined && msOf(instant) % (15 * MINUTE_MS) !== 0) {
      row.refuse(INTERVAL[name].column, OFF_THE_QUARTER);
    }
  }
  if (values.gate !== undefined && (values.stage ?? 'intraday') !== 'intraday') {
    row.refuse(GATE.column, STRAY_GATE);
  }
}
