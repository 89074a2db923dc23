import { FLOW_DIRECTIONS, type FlowDirection, type Interval } from '#domain';
import { covers, joinSpans, spanOf, type Span } from '../ledger/movement';
import { atCet } from '../terms/cet-days';

/** An outage is the link's own. An NTC limit is a system operator's, which compensates the owner. */
export const CAPABILITY_CAUSES = ['outage', 'ntc-limit'] as const;
export type CapabilityCause = (typeof CAPABILITY_CAUSES)[number];

export interface CapabilityStep extends Interval {
  direction: FlowDirection;
  cause: CapabilityCause;
  capabilityMw: number | null;
}

export interface Capability extends Span {
  direction: FlowDirection;
  /** The link's rating, or what an outage leaves of it. */
  ownMw: number;
  limitMw: number | null;
  capabilityMw: number;
}

/**
 * The latest change of each cause stands, and the lower of the two holds. Both lists are oldest
 * first. A time before the link's first rating is left out, as it is not known.
 */
export function capabilityIn(
  window: Span,
  ratings: readonly { validFrom: string; capacityMw: number }[],
  steps: readonly CapabilityStep[],
): Capability[] {
  const rated = ratings.map(({ validFrom, capacityMw }) => ({
    from: Date.parse(atCet(validFrom, '00:00')),
    capacityMw,
  }));
  const changes = steps.map((step) => ({ ...step, ...spanOf(step) }));
  const edges = [
    ...rated.map(({ from }) => from),
    ...changes.flatMap(({ from, to }) => [from, to]),
  ];
  const within = edges.filter((edge) => covers(window, edge));
  const starts = [...new Set([window.from, ...within])].sort((a, b) => a - b);

  const pieces = FLOW_DIRECTIONS.flatMap((direction) =>
    starts.flatMap((from, index) => {
      const mwBy = (cause: CapabilityCause): number | null =>
        changes.findLast(
          (each) => each.direction === direction && each.cause === cause && covers(each, from),
        )?.capabilityMw ?? null;
      const ownMw = mwBy('outage') ?? rated.findLast((rating) => rating.from <= from)?.capacityMw;
      if (ownMw === undefined) return [];
      const [to, limitMw] = [starts[index + 1] ?? window.to, mwBy('ntc-limit')];
      const capabilityMw = Math.min(ownMw, limitMw ?? ownMw);
      return { from, to, direction, ownMw, limitMw, capabilityMw };
    }),
  );
  return joinSpans(pieces);
}
