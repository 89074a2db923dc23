import { Decimal } from '#domain';

/** In each half hour, before any relief. `null` where something is owed and delivery is unknown. */
export function shortfallsMwOf(
  owedMw: readonly number[],
  deliveredMw: readonly (number | null)[],
): (number | null)[] {
  return owedMw.map((mw, index) => {
    if (mw === 0) return 0;
    const delivered = deliveredMw[index] ?? null;
    return delivered === null ? null : Decimal.max(0, new Decimal(mw).minus(delivered)).toNumber();
  });
}
