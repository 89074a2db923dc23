import { setImmediate as letOthersRun } from 'node:timers/promises';
import { cetTimeOf, FLOW_DIRECTIONS, intervalOfMonth, minutesBetween, plusMinutes } from '#domain';
import type { Progress } from '#platform';
import { minutesOf } from '../agreements/agreement-rules';
import type { LinkMonthData } from './inputs/link-month-data';
import { settleSlot, type SettledSlot } from './settle-slot';

const UNITS_BETWEEN_REPORTS = 96;

/**
 * Every market time unit of a month in UK time, in both directions. Units are counted in elapsed
 * time, so a clock change needs no care except in finding the gates, which go by the CET clock.
 */
export async function settleMonth(
  data: LinkMonthData,
  progress?: Progress,
): Promise<SettledSlot[]> {
  const { month, unitMinutes, gates: allGates } = data.terms;
  const interval = intervalOfMonth(month);
  const units = minutesBetween(interval.start, interval.end) / unitMinutes;
  const settled: SettledSlot[] = [];
  for (let unit = 0, minutes = 0; unit < units; unit += 1) {
    if (unit % UNITS_BETWEEN_REPORTS === 0) progress?.(unit, units);
    // On the server's thread this lets bids through, and in a worker process, the reports.
    await letOthersRun();
    const start = plusMinutes(interval.start, unit * unitMinutes);
    // A time zone is slow to ask, and the clocks change only on the hour.
    minutes = (unit * unitMinutes) % 60 === 0 ? cetTimeOf(start).minutes : minutes + unitMinutes;
    const gates = allGates.filter(
      ({ from = '00:00', to = '24:00' }) => minutesOf(from) <= minutes && minutes < minutesOf(to),
    );
    const time = { start, end: plusMinutes(start, unitMinutes), gates };
    settled.push(...FLOW_DIRECTIONS.map((direction) => settleSlot(data, { ...time, direction })));
  }
  return settled;
}
