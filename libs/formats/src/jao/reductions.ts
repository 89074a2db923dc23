import { z } from 'zod';
import { overlapOf, type CapacityResult } from '#domain';
import { instant, megawatts } from '../documents/values';
import { flattenOutages } from '../market/flatten-outages';

export const REDUCTION = z.object({
  periodStart: instant,
  periodStop: instant,
  offeredCapacity: megawatts,
});

/** Cuts a long-term result around its reduction periods, in which no more is held than offered. */
export function aroundReductions(
  result: CapacityResult,
  reductions: readonly z.infer<typeof REDUCTION>[],
): CapacityResult[] {
  const { interconnector, direction, start, end } = result;
  const whole = { interconnector, direction, start, end, availableMw: result.offeredMw };
  const reduced = reductions.flatMap(({ periodStart, periodStop, offeredCapacity }) => {
    const interval = overlapOf(whole, { start: periodStart, end: periodStop });
    return interval ? [{ ...whole, ...interval, availableMw: offeredCapacity }] : [];
  });
  return flattenOutages([whole, ...reduced]).map(({ availableMw, ...piece }) => ({
    ...result,
    ...piece,
    offeredMw: availableMw,
    allocatedMw: Math.min(result.allocatedMw, availableMw),
    price: availableMw === 0 ? null : result.price,
  }));
}
