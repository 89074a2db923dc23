import { piecesOf } from '../../market-data/timeline';
import type { Inquiry } from './inquiry';
import { lowestOf, type Limit } from './limits';

const UNSTATED = 'a row, or a mark that the source is complete';

/** Principle D. Capacity is sold flat, so the lowest within a period holds for all of it. */
export function capabilityOf(inquiry: Inquiry): number | undefined {
  const { sources, capacityMw } = inquiry.data.terms;
  const supplied = inquiry.supplied('capability');
  if (supplied) return Math.min(...supplied.map(({ value }) => value.capabilityMw));
  if (sources.capability === 'supplied') {
    inquiry.lack('capability', 'a row');
    return undefined;
  }

  const outages = inquiry.standing('outages', () => true);
  for (const outage of outages) inquiry.cite('outages', outage);
  const isStated = piecesOf(outages, inquiry.slot).every(({ version }) => version);
  if (!isStated && !inquiry.isComplete('outages', UNSTATED)) return undefined;
  return Math.min(capacityMw, ...outages.map(({ value }) => value.availableMw));
}

/** Principle E. */
export function tecOf(inquiry: Inquiry): Limit {
  return lowestOf(
    inquiry
      .pieces('tec-reductions', () => true)
      .map(({ version }) => {
        if (version) return version.value.tecMw;
        return inquiry.isComplete('tec-reductions', UNSTATED) ? null : undefined;
      }),
  );
}
